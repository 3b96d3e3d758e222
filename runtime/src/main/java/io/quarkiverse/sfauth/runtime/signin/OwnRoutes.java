package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.runtime.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Section;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.quarkiverse.sfauth.runtime.session.Visits;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** Registers the login, callback and logout routes, at the paths that the run-time settings give. */
@Singleton
public final class OwnRoutes {
    /** As a filter's priority: after CORS, and before authentication, so that no policy or augmentor can lock them. */
    public static final int PRIORITY =
            (SecurityHandlerPriorities.CORS + SecurityHandlerPriorities.AUTHENTICATION) / 2 + 1;

    private static final Logger LOG = Logger.getLogger(OwnRoutes.class);

    private interface Answerer {
        Future<Reply> answer(RoutingContext context, Visit visit, AppAddress app);
    }

    private final Settings settings;
    private final Visits visits;
    private final ResponsePlans plans;
    private final AppAddresses addresses;

    OwnRoutes(Settings settings, Visits visits, ResponsePlans plans, AppAddresses addresses) {
        this.settings = settings;
        this.visits = visits;
        this.plans = plans;
        this.addresses = addresses;
    }

    /** The router is mounted at the root path, as the settings' paths are. */
    void register(@Observes Router router, LoginRoute login, CallbackRoute callback, LogoutRoute logout) {
        RouteSettings routes = settings.routes();
        add(
                router,
                routes.loginPath(),
                (context, visit, app) -> Future.succeededFuture(login.answer(context, visit, app)));
        add(router, routes.logoutPath(), logout::answer);
        add(
                router,
                routes.signedOutPath(),
                (context, visit, app) -> Future.succeededFuture(logout.signedOut(context, visit, app)));
        List<String> callbacks =
                routes.sections().stream().map(Section::callbackPath).distinct().toList();
        for (String path : callbacks) {
            add(
                    router,
                    path,
                    (context, visit, app) -> callback.answer(context, visit, plans.of(context), app, path, ""));
        }
        if (settings.login().binding() == Binding.PATH) {
            for (String path : callbacks) {
                Answerer answerer = (context, visit, app) ->
                        callback.answer(context, visit, plans.of(context), app, path, nonceOf(context));
                routes.pathsOf(path).forEach(one -> add(withNonce(router, one), path + "/{nonce}", answerer));
            }
        }
    }

    /** Whether a route of the router is one of these. */
    public static boolean includes(Route route) {
        return route.getMetadata(OwnRoutes.class.getName()) != null;
    }

    private void add(Router router, String path, Answerer answerer) {
        settings.routes().pathsOf(path).forEach(one -> add(at(router, one), path, answerer));
    }

    private static Route at(Router router, String path) {
        // Vert.x would read a colon as the start of a parameter.
        return path.contains(":")
                ? router.routeWithRegex(Pattern.quote(path) + "/?").setName(path)
                : router.route(path);
    }

    /** Only what looks like a nonce, so that the app keeps its own pages below the callback path. */
    private static Route withNonce(Router router, String path) {
        return router.routeWithRegex(Pattern.quote(path) + "/[^/]{" + Sealer.ID_CHARS + "}")
                .setName(path + "/:nonce");
    }

    private static String nonceOf(RoutingContext context) {
        String path = context.normalizedPath();
        return path.substring(path.length() - Sealer.ID_CHARS);
    }

    private void add(Route route, String name, Answerer answerer) {
        String template = settings.routes().rootPath() + name;
        route.order(-PRIORITY)
                .putMetadata(OwnRoutes.class.getName(), true)
                .handler(context -> {
                    // Quarkus's metrics and traces both name a request by this.
                    if (VertxContext.isOnDuplicatedContext()) {
                        Vertx.currentContext().putLocal("UrlPathTemplate", template);
                    }
                    context.next();
                })
                .handler(context -> visits.readWithoutRoles(context)
                        .compose(read -> {
                            plans.watch(context);
                            ResponsePlan plan = plans.of(context);
                            plan.skipRenewal();
                            plan.markGuarded();
                            return answerer.answer(context, plans.visitToAnswer(context), addresses.of(context));
                        })
                        .otherwise(OwnRoutes::failed)
                        .onSuccess(reply -> reply.send(context)));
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
