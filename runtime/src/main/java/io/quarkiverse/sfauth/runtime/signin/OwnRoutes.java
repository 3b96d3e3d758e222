package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.runtime.config.LoginSettings.Binding;
import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Section;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The login, callback and logout routes, found with one look-up. As Vert.x routes, each would be tried for every request. */
@Singleton
public final class OwnRoutes {
    private static final Logger LOG = Logger.getLogger(OwnRoutes.class);

    private interface Route {
        Future<Reply> answer(RoutingContext context, Visit visit, AppAddress app);
    }

    private final Map<String, Route> byPath = new HashMap<>();
    private final Map<String, String> callbacksWithNonce = new HashMap<>();
    private final CallbackRoute callback;
    private final ResponsePlans plans;
    private final AppAddresses addresses;

    OwnRoutes(
            Settings settings,
            LoginRoute login,
            CallbackRoute callback,
            LogoutRoute logout,
            ResponsePlans plans,
            AppAddresses addresses) {
        this.callback = callback;
        this.plans = plans;
        this.addresses = addresses;
        RouteSettings routes = settings.routes();
        String root = routes.rootPath();
        add(
                root + routes.loginPath(),
                (context, visit, app) -> Future.succeededFuture(login.answer(context, visit, app)));
        add(root + routes.logoutPath(), logout::answer);
        add(
                root + routes.signedOutPath(),
                (context, visit, app) -> Future.succeededFuture(logout.signedOut(context, visit, app)));
        for (Section section : routes.sections()) {
            add(root + section.callbackPath(), callbackAt(section.callbackPath(), ""));
            if (settings.login().binding() == Binding.PATH) {
                callbacksWithNonce.put(root + section.callbackPath() + "/", section.callbackPath());
            }
        }
    }

    /** Answers the request if it is for one of our routes, and says whether it was. */
    public boolean handle(RoutingContext context) {
        Route route = find(normalizedPath(context));
        if (route == null) {
            return false;
        }
        Visit visit = plans.visitToAnswer(context);
        plans.of(context).skipRenewal();
        route.answer(context, visit, addresses.of(context.request())).onComplete(reply -> reply.send(context), bug -> {
            // Not through Quarkus's error handler, which would log the URL and with it the key.
            LOG.error("A sign-in or sign-out route failed", bug);
            new Reply(500).send(context);
        });
        return true;
    }

    private @Nullable Route find(String path) {
        Route route = byPath.get(path);
        if (route != null || callbacksWithNonce.isEmpty()) {
            return route;
        }
        int nonceAt = path.lastIndexOf('/') + 1;
        // Only what looks like a nonce, so that the app keeps its own pages below the callback path.
        String callbackPath =
                path.length() - nonceAt == Sealer.ID_CHARS ? callbacksWithNonce.get(path.substring(0, nonceAt)) : null;
        return callbackPath == null ? null : callbackAt(callbackPath, path.substring(nonceAt));
    }

    private Route callbackAt(String callbackPath, String nonce) {
        return (context, visit, app) -> callback.answer(context, visit, plans.of(context), app, callbackPath, nonce);
    }

    private void add(String path, Route route) {
        byPath.put(path, route);
        byPath.put(path + "/", route);
    }

    private static String normalizedPath(RoutingContext context) {
        try {
            return context.normalizedPath();
        } catch (IllegalArgumentException brokenEscape) {
            return "";
        }
    }
}
