package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.reply.Pages;
import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.reply.SignOutDetour;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.session.AuthState;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** {@code logout-path}, and the page that follows it. */
@Singleton
public final class LogoutRoute {
    private static final String NOT_RECORDED =
            "You are signed out in this browser. The sign-out could not be recorded yet, so this site keeps trying.";

    private final RouteSettings routes;
    private final SignOut signOut;
    private final OriginCheck crossSite;
    private final ErrorReplies errors;
    private final SignOutDetour detour;

    LogoutRoute(Settings settings, SignOut signOut, OriginCheck crossSite, ErrorReplies errors, SignOutDetour detour) {
        this.routes = settings.routes();
        this.signOut = signOut;
        this.crossSite = crossSite;
        this.errors = errors;
        this.detour = detour;
    }

    Future<Reply> answer(RoutingContext context, AuthState state, AppAddress app) {
        HttpServerRequest request = context.request();
        if (RequestKinds.isRead(request)) {
            Session session = state.liveSession();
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

        return signOut.run(context)
                .map(ended -> Reply.redirect(303, detour.afterSignOutUrl(app)))
                .otherwise(failure -> notRecorded(context, app));
    }

    Reply signedOut(RoutingContext context, AuthState state, ResponsePlan plan, AppAddress app) {
        HttpServerRequest request = context.request();
        if (!RequestKinds.isRead(request)) {
            return Reply.methodNotAllowed("GET, HEAD");
        }
        if (SignOutDetour.asksToClear(request)) {
            return Reply.emptyingCaches();
        }
        boolean expected = detour.arrive(request, plan.cookies());
        boolean nobody = state.status() == AuthState.Status.NOBODY;
        String clearUrl = expected ? detour.clearUrl(app) : null;
        String next = detour.next(request, app);
        // Anyone can pass a sealed link on, so only the browser that signed out follows one out of the app.
        if (next != null && (expected || (nobody && next.startsWith(app.url("/"))))) {
            return Reply.signedOutHtml(Pages.leaving(next, clearUrl));
        }
        // A link to this page must not make someone believe that they have signed out.
        if (!nobody) {
            return Reply.redirect(302, app.url(routes.logoutPath()));
        }
        if (SignOutDetour.UNRECORDED.equals(request.query())) {
            return errors.of(context, app, ErrorCode.STORE_UNAVAILABLE, NOT_RECORDED, null);
        }
        return Reply.signedOutHtml(Pages.signedOut(app.url(routes.loginPath()), app.url(routes.homePath()), clearUrl));
    }

    private Reply notRecorded(RoutingContext context, AppAddress app) {

        // These leave their document after any sign-out, so the message needs an address of its own.
        return RequestKinds.of(context.request()).staysInDocument()
                ? Reply.redirect(303, detour.unrecordedUrl(app))
                : errors.of(context, app, ErrorCode.STORE_UNAVAILABLE, NOT_RECORDED, null);
    }
}
