package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.reply.Content;
import io.quarkiverse.sfauth.runtime.core.reply.Documents;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Pages;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.CrossSiteCheck;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** {@code logout-path}, and the page that follows it. */
@Singleton
public final class LogoutRoute {
    private static final String UNRECORDED = "unrecorded";
    private static final String NOT_RECORDED = "signed-out.unrecorded";

    private final RouteSettings routes;
    private final SignOut signOut;
    private final CrossSiteCheck crossSite;
    private final ErrorReplies errors;
    private final Documents documents;

    LogoutRoute(
            Settings settings, SignOut signOut, CrossSiteCheck crossSite, ErrorReplies errors, Documents documents) {
        this.documents = documents;
        this.routes = settings.routes();
        this.signOut = signOut;
        this.crossSite = crossSite;
        this.errors = errors;
    }

    Future<Reply> answer(RoutingContext context, AuthState state, AppAddress app) {
        HttpServerRequest request = context.request();
        String target = ReturnTargets.ofText(new Query(request).single("return_to"), app);
        if (RequestKinds.isRead(request)) {
            Session session = state.liveSession();
            Content page = new Pages(documents.texts(context))
                    .signOut(
                            session == null ? null : session.user().username(),
                            app.url(ErrorReplies.returningTo(new Page(routes.logoutPath(), null), target)
                                    .target()),
                            app.url(routes.homePath()));
            return Future.succeededFuture(documents.page(context, app, 200, page));
        }
        if (!request.method().equals(HttpMethod.POST)) {
            return Future.succeededFuture(Reply.methodNotAllowed("GET, HEAD, POST"));
        }
        // With no session too: a cross-site POST arrives without our cookies, and its answer would still clear them.
        if (crossSite.refuses(context)) {
            return Future.succeededFuture(errors.here(context, ErrorCode.CROSS_SITE_REQUEST));
        }

        return signOut.run(context)
                .map(ended ->
                        Reply.redirect(303, target != null ? app.origin() + target : app.url(routes.afterSignOut())))
                .otherwise(failure -> notRecorded(context, app));
    }

    /** The page that follows a sign-out, with that markup in its head. */
    public Reply signedOut(RoutingContext context, AuthState state, AppAddress app, String head) {
        HttpServerRequest request = context.request();
        if (!RequestKinds.isRead(request)) {
            return Reply.methodNotAllowed("GET, HEAD");
        }

        // A link to this page must not make someone believe that they have signed out.
        if (state.status() != AuthState.Status.NOBODY) {
            return Reply.redirect(302, app.url(routes.logoutPath()));
        }
        if (UNRECORDED.equals(request.query())) {
            return errors.of(context, app, ErrorCode.STORE_UNAVAILABLE, errors.text(context, NOT_RECORDED), null);
        }
        Pages pages = new Pages(documents.texts(context));
        return documents.frameablePage(
                context, app, 200, pages.signedOut(app.url(routes.loginPath()), app.url(routes.homePath()), head));
    }

    /** The page that says that the store has not recorded the sign-out. */
    public static String unrecordedUrl(RouteSettings routes, AppAddress app) {
        return app.url(routes.signedOutPath()) + "?" + UNRECORDED;
    }

    private Reply notRecorded(RoutingContext context, AppAddress app) {

        // These leave their document after any sign-out, so the message needs an address of its own.
        return RequestKinds.of(context.request()).staysInDocument()
                ? Reply.redirect(303, unrecordedUrl(routes, app))
                : errors.of(context, app, ErrorCode.STORE_UNAVAILABLE, errors.text(context, NOT_RECORDED), null);
    }
}
