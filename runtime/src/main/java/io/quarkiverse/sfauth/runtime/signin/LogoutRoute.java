package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.Page;
import io.quarkiverse.sfauth.runtime.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.reply.Pages;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** {@code logout-path}, and the page that follows it. */
@Singleton
public final class LogoutRoute {
    private static final String NOT_RECORDED =
            "You are signed out in this browser, but the sign-out could not be recorded."
                    + " A copy of your session would work until it expires.";

    private final RouteSettings routes;
    private final SignOut signOut;
    private final OriginCheck crossSite;
    private final ErrorReplies errors;

    LogoutRoute(Settings settings, SignOut signOut, OriginCheck crossSite, ErrorReplies errors) {
        this.routes = settings.routes();
        this.signOut = signOut;
        this.crossSite = crossSite;
        this.errors = errors;
    }

    Future<Reply> answer(RoutingContext context, Visit visit, AppAddress app) {
        HttpServerRequest request = context.request();
        if (RequestKinds.isRead(request)) {
            Session session = visit.liveSession();
            String page = Pages.signOut(
                    session == null ? null : session.user().username(),
                    app.url(routes.logoutPath()),
                    app.url(routes.homePath()));
            return Future.succeededFuture(Reply.html(200, page));
        }
        if (!request.method().equals(HttpMethod.POST)) {
            return Future.succeededFuture(Reply.methodNotAllowed("GET, HEAD, POST"));
        }
        // With no session too: a cross-site POST arrives without our cookies, and its answer would still clear them.
        if (crossSite.refuses(context)) {
            return Future.succeededFuture(errors.here(context, ErrorCode.CROSS_SITE_REQUEST));
        }
        Page after = routes.postLogoutPage();
        return signOut.run(context)
                .map(ended -> Reply.redirect(303, after == null ? app.url(routes.signedOutPath()) : app.url(after)))
                .otherwise(failure -> errors.of(context, app, ErrorCode.STORE_UNAVAILABLE, NOT_RECORDED, null));
    }

    Reply signedOut(RoutingContext context, Visit visit, AppAddress app) {
        if (!RequestKinds.isRead(context.request())) {
            return Reply.methodNotAllowed("GET, HEAD");
        }
        // A link to this page must not make someone believe that they have signed out.
        if (visit.standing() != Visit.Standing.NOBODY) {
            return Reply.redirect(302, app.url(routes.logoutPath()));
        }
        return Reply.html(200, Pages.signedOut(app.url(routes.loginPath()), app.url(routes.homePath())));
    }
}
