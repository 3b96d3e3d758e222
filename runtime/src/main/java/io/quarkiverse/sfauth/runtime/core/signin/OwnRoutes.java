package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Section;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.AuthStates;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Adds the login, callback and logout routes to the router, at the paths that the run-time settings give. */
@Singleton
public final class OwnRoutes {
    /** On the filters' scale: after CORS, and before authentication, so that no policy or augmentor can lock them. */
    public static final int PRIORITY =
            (SecurityHandlerPriorities.CORS + SecurityHandlerPriorities.AUTHENTICATION) / 2 + 2;

    private static final BoundedLog LOG = new BoundedLog(OwnRoutes.class);

    private static final String OURS = OwnRoutes.class.getName();

    public interface Answerer {
        Future<Reply> answer(RoutingContext context, AuthState state, AppAddress app);
    }

    private final RouteSettings routes;
    private final AuthStates states;
    private final ResponsePlans plans;
    private final AppAddresses addresses;
    private final LoginRoute login;
    private final CallbackRoute callback;
    private final LogoutRoute logout;
    private final boolean nonceInPath;
    private final Set<String> taken = new HashSet<>();

    OwnRoutes(
            Settings settings,
            AuthStates states,
            ResponsePlans plans,
            AppAddresses addresses,
            LoginRoute login,
            CallbackRoute callback,
            LogoutRoute logout) {
        this.routes = settings.routes();
        this.states = states;
        this.plans = plans;
        this.addresses = addresses;
        this.login = login;
        this.callback = callback;
        this.logout = logout;
        this.nonceInPath = settings.login().binding() == Binding.PATH;
    }

    /** Takes the app's router, whose paths are under the root path. */
    public void addTo(Router router) {
        add(
                router,
                routes.loginPath(),
                (context, state, app) -> Future.succeededFuture(login.answer(context, state, app)));
        add(router, routes.logoutPath(), logout::answer);
        add(
                router,
                routes.signedOutPath(),
                (context, state, app) -> Future.succeededFuture(logout.signedOut(context, state, app, "")));
        for (Section section : routes.sections()) {
            String path = section.callbackPath();
            add(
                    router,
                    path,
                    (context, state, app) -> callback.answer(context, state, plans.of(context), app, path, ""));
        }
        // After the others, one of which may look like a callback with a nonce.
        if (nonceInPath) {
            for (Section section : routes.sections()) {
                String path = section.callbackPath();
                addWithNonce(
                        router,
                        path,
                        (context, state, app) ->
                                callback.answer(context, state, plans.of(context), app, path, nonceOf(context)));
            }
        }
    }

    /** Puts a route before authentication, beside the sign-in routes. */
    public static Route early(Route route) {
        return route.putMetadata(OURS, true).order(-PRIORITY);
    }

    public static boolean isOurs(Route route) {
        return route.getMetadata(OURS) != null;
    }

    /** The same for all paths that begin with the folder's. */
    public static Route earlyBelow(Router router, String folder) {
        return early(
                folder.contains(":")
                        ? router.routeWithRegex(Pattern.quote(folder) + ".*")
                        : router.route(folder + "*"));
    }

    /** Call it at start-up. Of two routes on one path, only the first is added. */
    public void add(Router router, String path, Answerer answerer) {
        if (!taken.add(path)) {
            return;
        }
        for (String one : routes.pathsOf(path)) {
            // In a plain route, a colon would begin a parameter.
            Route route = one.contains(":") ? router.routeWithRegex(Pattern.quote(one) + "/?") : router.route(one);
            handle(route, path, answerer);
        }
    }

    /** Takes only what looks like a nonce, so that the app keeps its own pages below the callback path. */
    private void addWithNonce(Router router, String path, Answerer answerer) {
        for (String one : routes.pathsOf(path)) {
            handle(
                    router.routeWithRegex(Pattern.quote(one) + "/[^/]{" + Sealer.ID_CHARS + "}"),
                    path + "/{nonce}",
                    answerer);
        }
    }

    private void handle(Route route, String template, Answerer answerer) {
        early(route).handler(context -> answer(context, template, answerer));
    }

    private static String nonceOf(RoutingContext context) {
        String path = context.normalizedPath();
        return path.substring(path.length() - Sealer.ID_CHARS);
    }

    /** Answers as one of our routes, which metrics and traces name by that template. */
    public void answer(RoutingContext context, String template, Answerer answerer) {
        // Quarkus's metrics and traces both name a request by this.
        if (VertxContext.isOnDuplicatedContext()) {
            Vertx.currentContext().putLocal("UrlPathTemplate", routes.rootPath() + template);
        }
        states.readForOwnRoute(context)
                .compose(read -> {
                    plans.watch(context);
                    ResponsePlan plan = plans.of(context);
                    plan.skipRenewal();
                    plan.markGuarded();
                    return answerer.answer(context, plan.currentState(), addresses.of(context));
                })
                .otherwise(OwnRoutes::failed)
                .onSuccess(reply -> reply.send(context));
    }

    private static Reply failed(Throwable failure) {
        if (failure instanceof MalformedRequestException) {
            return Reply.malformedRequest();
        }
        // Not through Quarkus's error handler, which would log the URL and with it the key.
        LOG.errorf(failure, "A sign-in or sign-out route failed");
        return new Reply(500);
    }
}
