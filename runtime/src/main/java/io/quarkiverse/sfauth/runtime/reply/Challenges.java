package io.quarkiverse.sfauth.runtime.reply;

import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.identity.NotSignedInException;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.request.RequestKind;
import io.quarkiverse.sfauth.runtime.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The one answer to a request that needs a user and has none, whichever guard found that out. */
@Singleton
public final class Challenges {
    /** The name of our mechanism, and of its scheme in {@code WWW-Authenticate}. */
    public static final String SCHEME = "sf-auth";

    private final RouteSettings routes;
    private final AppAddresses addresses;
    private final ResponsePlans plans;
    private final SignInStart signIn;
    private final ErrorReplies errors;

    Challenges(
            Settings settings, AppAddresses addresses, ResponsePlans plans, SignInStart signIn, ErrorReplies errors) {
        this.routes = settings.routes();
        this.addresses = addresses;
        this.plans = plans;
        this.signIn = signIn;
        this.errors = errors;
    }

    /** Makes any challenge to this request an error, not a redirect. */
    public static void forbidRedirect(RoutingContext context) {
        context.put(NotSignedInException.class.getName(), true);
    }

    public Reply challenge(RoutingContext context) {
        HttpServerRequest request = context.request();
        Visit visit = plans.visitToAnswer(context);
        ErrorCode obstacle = obstacle(visit);
        if (obstacle != null) {
            return errors.here(context, obstacle);
        }
        // With a live session or another mechanism's caller, the provider would only send the browser straight back
        // here. From the error or login page it would loop, and from the signed-out page it would sign the user in
        // again.
        if (visit.session() != null
                || hasCaller(context)
                || routes.openPages().values().stream().anyMatch(page -> errors.isFor(page, request))
                || errors.kindOf(request) != RequestKind.PAGE
                || context.get(NotSignedInException.class.getName()) != null) {
            return errors.here(context, ErrorCode.SIGN_IN_REQUIRED);
        }
        try {
            plans.of(context).markGuarded();
            AppAddress app = addresses.of(context);
            String target = ReturnTargets.afterSignIn(request, RequestKind.PAGE, app);
            return routes.loginPage() != null
                    ? Reply.redirect(request, errors.signInUrl(app, target))
                    : signIn.toProvider(context, app, request.path(), target);
        } catch (MalformedRequestException e) {
            return Reply.malformedRequest();
        }
    }

    /** Why signing in would not help this visit, if it would not. */
    public static @Nullable ErrorCode obstacle(Visit visit) {
        return switch (visit.standing()) {
            case STORE_DOWN -> ErrorCode.STORE_UNAVAILABLE;
            case NOT_ALLOWED -> ErrorCode.USER_NOT_ALLOWED;
            case NOBODY, SIGNED_IN, AMBIGUOUS -> null;
        };
    }

    /** Whether some mechanism, ours or another, has authenticated the request. */
    static boolean hasCaller(RoutingContext context) {
        return context.user() instanceof QuarkusHttpUser user
                && !user.getSecurityIdentity().isAnonymous();
    }
}
