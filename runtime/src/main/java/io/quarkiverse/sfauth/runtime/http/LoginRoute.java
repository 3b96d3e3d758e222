package io.quarkiverse.sfauth.runtime.http;

import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Section;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.Page;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** {@code login-path}: begins a sign-in, or goes straight to the target when there is a session. */
@Singleton
final class LoginRoute {
    /** Added by the callback when it cannot tell whether the browser keeps cookies. */
    static final String COOKIE_CHECK = "cookie_check";

    private final RouteSettings routes;
    private final Challenges challenges;
    private final ErrorReplies errors;

    LoginRoute(Settings settings, Challenges challenges, ErrorReplies errors) {
        this.routes = settings.routes();
        this.challenges = challenges;
        this.errors = errors;
    }

    Reply answer(RoutingContext context, Visit visit, AppAddress app) {
        HttpServerRequest request = context.request();
        if (!RequestKinds.isRead(request)) {
            return Reply.methodNotAllowed("GET, HEAD");
        }
        Query query = new Query(request);
        String target = ReturnTargets.ofText(query.single("return_to"), app);
        Section section = target == null
                ? routes.mainSection()
                : challenges.sectionOf(app.serverPath(ReturnTargets.pathOf(target)));

        boolean checksCookies = query.single(COOKIE_CHECK) != null;
        if (visit.session() != null) {
            Page landing = (checksCookies ? routes.sectionNamed(query.single("section")) : section).landingPage();
            return Reply.redirect(
                    302, target != null && routes.restorePath() ? app.origin() + target : app.url(landing));
        }
        ErrorCode error = Challenges.obstacle(visit);
        if (error == null && checksCookies) {
            error = ErrorCode.NO_PENDING_SIGN_IN;
        } else if (error == null && (RequestKinds.isHtmx(request) || RequestKinds.isPrefetch(request))) {
            // htmx cannot follow a redirect to another site, and a prefetch must not begin a sign-in.
            error = ErrorCode.SIGN_IN_REQUIRED;
        }
        return error == null
                ? challenges.toProvider(context, app, section, target)
                : errors.of(context, app, error, error.detail, target);
    }
}
