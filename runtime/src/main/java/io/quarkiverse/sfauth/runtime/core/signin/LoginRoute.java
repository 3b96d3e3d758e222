package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Section;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.signin.PendingSignIn.Mode;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;

/** {@code login-path}: begins a sign-in, or goes straight to the target when there is a session. */
@Singleton
public final class LoginRoute {
    /** Added by the callback when it cannot tell whether the browser keeps cookies. */
    static final String COOKIE_CHECK = "cookie_check";

    /** Added by the redirect to {@code public-url}, so that there is never a second. */
    static final String MOVED = "moved";

    /** As forms spell a ticked box. Some also send a hidden false, before or after it. */
    private static final Pattern TICKED = Pattern.compile("(^|&)remember=(?i:true|on|yes|1)(&|$)");

    private final RouteSettings routes;
    private final ProtectedPaths sections;
    private final ProviderRedirects redirects;
    private final ErrorReplies errors;

    LoginRoute(Settings settings, ProtectedPaths sections, ProviderRedirects redirects, ErrorReplies errors) {
        this.routes = settings.routes();
        this.sections = sections;
        this.redirects = redirects;
        this.errors = errors;
    }

    Reply answer(RoutingContext context, AuthState state, AppAddress app) {
        HttpServerRequest request = context.request();
        if (!RequestKinds.isRead(request)) {
            return Reply.methodNotAllowed("GET, HEAD");
        }
        Query query = new Query(request);
        String target = ReturnTargets.ofText(query.single("return_to"), app);
        Section section = target == null
                ? routes.sectionNamed(query.single("section"))
                : sections.sectionOf(app.serverPath(ReturnTargets.pathOf(target)));

        boolean checksCookies = query.single(COOKIE_CHECK) != null;
        Mode mode = modeOf(query, String.valueOf(request.query()), state);
        if (state.session() != null && mode != Mode.REAUTHENTICATE) {
            Page landing = section.landingPage();
            return Reply.redirect(
                    302, target != null && routes.restorePath() ? app.origin() + target : app.url(landing));
        }
        ErrorCode error = ErrorCode.obstacle(state);
        if (error == null && checksCookies) {
            error = ErrorCode.NO_PENDING_SIGN_IN;
        } else if (error == null && !mayBegin(request)) {
            error = ErrorCode.SIGN_IN_REQUIRED;
        }
        return error == null
                ? redirects.toProvider(context, app, section, target, mode, query.single(MOVED) == null)
                : errors.of(context, app, error, target);
    }

    static String queryFor(Mode mode) {
        return switch (mode) {
            case USUAL -> "";
            case REMEMBER -> "&remember=true";
            case REAUTHENTICATE -> "&check=" + ErrorReplies.SIGN_IN_AGAIN;
        };
    }

    private static Mode modeOf(Query query, String rawQuery, AuthState state) {
        if (state.session() != null && ErrorReplies.SIGN_IN_AGAIN.equals(query.single("check"))) {
            return Mode.REAUTHENTICATE;
        }
        return TICKED.matcher(rawQuery).find() ? Mode.REMEMBER : Mode.USUAL;
    }

    /** The others cannot follow a redirect to another site, or would begin a sign-in that no window finishes. */
    private static boolean mayBegin(HttpServerRequest request) {
        return switch (RequestKinds.of(request)) {
            case PAGE, RELAYED -> true;
            case SCRIPT -> !RequestKinds.isPrefetch(request);
            default -> false;
        };
    }
}
