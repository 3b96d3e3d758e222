package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.runtime.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Section;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.reply.SignOutDetour;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.quarkiverse.sfauth.runtime.session.Visits;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Answers the login, callback and logout routes, at the paths that the run-time settings give. They are not the
 * router's, which would try each of them on every request of the app.
 */
@Singleton
public final class OwnRoutes {
    /** As a filter's priority: after CORS, and before authentication, so that no policy or augmentor can lock them. */
    public static final int PRIORITY =
            (SecurityHandlerPriorities.CORS + SecurityHandlerPriorities.AUTHENTICATION) / 2 + 1;

    private static final Logger LOG = Logger.getLogger(OwnRoutes.class);

    private interface Answerer {
        Future<Reply> answer(RoutingContext context, Visit visit, AppAddress app);
    }

    private record Route(String template, Answerer answerer) {}

    private final RouteSettings routes;
    private final Visits visits;
    private final ResponsePlans plans;
    private final AppAddresses addresses;
    private final SignOutDetour detour;

    /** For any path, in a browser that has signed out and has not been to the signed-out page since. */
    private final Route toSignedOutPage;

    private final Map<String, Route> byPath = new HashMap<>();

    /** By what comes before the nonce. */
    private final Map<String, Route> withNonce = new HashMap<>();

    OwnRoutes(
            Settings settings,
            Visits visits,
            ResponsePlans plans,
            AppAddresses addresses,
            SignOutDetour detour,
            LoginRoute login,
            CallbackRoute callback,
            LogoutRoute logout) {
        this.routes = settings.routes();
        this.visits = visits;
        this.plans = plans;
        this.addresses = addresses;
        this.detour = detour;
        this.toSignedOutPage = new Route(
                routes.rootPath() + routes.signedOutPath(),
                (context, visit, app) -> Future.succeededFuture(detour.catchUp(context.request(), app)));
        add(routes.loginPath(), (context, visit, app) -> Future.succeededFuture(login.answer(context, visit, app)));
        add(routes.logoutPath(), logout::answer);
        add(
                routes.signedOutPath(),
                (context, visit, app) ->
                        Future.succeededFuture(logout.signedOut(context, visit, plans.of(context), app)));
        for (Section section : routes.sections()) {
            String path = section.callbackPath();
            add(path, (context, visit, app) -> callback.answer(context, visit, plans.of(context), app, path, ""));
            if (settings.login().binding() == Binding.PATH) {
                addWithNonce(
                        path,
                        (context, visit, app) ->
                                callback.answer(context, visit, plans.of(context), app, path, nonceOf(context)));
            }
        }
    }

    /** A handler that passes on what is not for one of these routes. */
    public Handler<RoutingContext> before(Handler<RoutingContext> others) {
        return context -> {
            Route route;
            try {
                route = find(context.normalizedPath());
            } catch (IllegalArgumentException badEscape) {
                // Quarkus refuses such a request itself, unless its check of URIs is switched off.
                Reply.malformedRequest().send(context);
                return;
            }
            boolean atSignedOutPage = route != null && route.template().equals(toSignedOutPage.template());
            if (!atSignedOutPage && detour.isOverdue(context.request())) {
                answer(context, toSignedOutPage);
            } else if (route == null) {
                others.handle(context);
            } else {
                answer(context, route);
            }
        };
    }

    /** As in the router, a slash may follow. */
    private void add(String path, Answerer answerer) {
        Route route = new Route(routes.rootPath() + path, answerer);
        for (String one : routes.pathsOf(path)) {
            byPath.putIfAbsent(routes.rootPath() + one, route);
            byPath.putIfAbsent(routes.rootPath() + one + "/", route);
        }
    }

    private void addWithNonce(String path, Answerer answerer) {
        Route route = new Route(routes.rootPath() + path + "/{nonce}", answerer);
        for (String one : routes.pathsOf(path)) {
            withNonce.putIfAbsent(routes.rootPath() + one + "/", route);
        }
    }

    private @Nullable Route find(String path) {
        Route route = byPath.get(path);
        int nonceAt = path.length() - Sealer.ID_CHARS;
        // Only what looks like a nonce, so that the app keeps its own pages below the callback path.
        return route == null && nonceAt > 0 && path.lastIndexOf('/') == nonceAt - 1
                ? withNonce.get(path.substring(0, nonceAt))
                : route;
    }

    private static String nonceOf(RoutingContext context) {
        String path = context.normalizedPath();
        return path.substring(path.length() - Sealer.ID_CHARS);
    }

    private void answer(RoutingContext context, Route route) {
        // Quarkus's metrics and traces both name a request by this.
        if (VertxContext.isOnDuplicatedContext()) {
            Vertx.currentContext().putLocal("UrlPathTemplate", route.template());
        }
        visits.readWithoutRoles(context)
                .compose(read -> {
                    plans.watch(context);
                    ResponsePlan plan = plans.of(context);
                    plan.skipRenewal();
                    plan.markGuarded();
                    return route.answerer().answer(context, plan.visitToAnswer(), addresses.of(context));
                })
                .otherwise(OwnRoutes::failed)
                .onSuccess(reply -> reply.send(context));
    }

    private static Reply failed(Throwable failure) {
        if (failure instanceof MalformedRequestException) {
            return Reply.malformedRequest();
        }
        // Not through Quarkus's error handler, which would log the URL and with it the key.
        LOG.error("A sign-in or sign-out route failed", failure);
        return new Reply(500);
    }
}
