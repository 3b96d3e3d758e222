package io.quarkiverse.sfauth.runtime.reply;

import io.quarkiverse.sfauth.runtime.config.CheckSettings;
import io.quarkiverse.sfauth.runtime.config.CheckSettings.Check;
import io.quarkiverse.sfauth.runtime.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.Page;
import io.quarkiverse.sfauth.runtime.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.quarkiverse.sfauth.runtime.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.request.BearerHeader;
import io.quarkiverse.sfauth.runtime.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.request.Query;
import io.quarkiverse.sfauth.runtime.request.RequestKind;
import io.quarkiverse.sfauth.runtime.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.session.AuthState;
import io.quarkiverse.sfauth.runtime.session.RoleResult;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpHeaders;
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
    private final IdentityUsers users;
    private final boolean enabled;
    private final CheckSettings checks;

    Challenges(
            Settings settings,
            AppAddresses addresses,
            ResponsePlans plans,
            SignInStart signIn,
            ErrorReplies errors,
            IdentityUsers users) {
        this.routes = settings.routes();
        this.addresses = addresses;
        this.plans = plans;
        this.signIn = signIn;
        this.errors = errors;
        this.users = users;
        this.enabled = settings.enabled();
        this.checks = settings.checks();
    }

    public Reply challenge(RoutingContext context) {
        return challenge(context, true);
    }

    /** For code that asked for the user: an error, never a redirect. */
    public Reply refuse(RoutingContext context) {
        return challenge(context, false);
    }

    /** For a request that lacks a check, and perhaps a user too. */
    public Reply check(RoutingContext context, String name) {
        if (!ResponsePlans.isByToken(context)
                && (plans.currentState(context).session() == null
                        || !(context.user() instanceof QuarkusHttpUser caller)
                        || users.userOf(caller.getSecurityIdentity()) == null)) {
            return challenge(context);
        }
        try {
            plans.of(context).markGuarded();
            Check check = checks.named(name);
            HttpServerRequest request = context.request();
            AppAddress app = addresses.of(context);
            RequestKind kind = errors.kindOf(context);
            String target = ReturnTargets.afterSignIn(request, kind, app);
            if (kind != RequestKind.PAGE || wouldLoop(request, app, check)) {
                return errors.ofCheck(context, app, ErrorCode.CHECK_REQUIRED, check, target);
            }
            return check.page() != null
                    ? Reply.redirect(request, errors.checkUrl(app, check, target))
                    : signIn.toProvider(context, app, request.path(), target, true);
        } catch (MalformedRequestException e) {
            return Reply.malformedRequest();
        }
    }

    /** From the check's own page, or from a page that this one has sent the user to. */
    private boolean wouldLoop(HttpServerRequest request, AppAddress app, Check check) {
        Page page = check.page();
        String sender = ReturnTargets.ofText(new Query(request).single("return_to"), app);
        return page != null
                && (errors.isFor(page.path(), request)
                        || (sender != null
                                && ReturnTargets.pathOf(app.url(page))
                                        .equals(app.origin() + ReturnTargets.pathOf(sender))));
    }

    private Reply challenge(RoutingContext context, boolean mayRedirect) {
        if (!enabled) {
            return errors.here(context, ErrorCode.SIGN_IN_REQUIRED, "Sign-in is switched off on this site.");
        }
        HttpServerRequest request = context.request();
        AuthState state = plans.currentState(context);
        ErrorCode obstacle = obstacle(state);
        if (obstacle != null) {
            return errors.here(
                    context,
                    obstacle,
                    state.roleResult() instanceof RoleResult.Refused refused ? refused.message() : null);
        }
        if (context.user() instanceof QuarkusHttpUser caller && users.isKeptOut(caller.getSecurityIdentity())) {
            return errors.here(context, ErrorCode.USER_NOT_ALLOWED);
        }
        // A token of neither kind, which no other mechanism wanted.
        if (state.session() == null
                && !ResponsePlans.isByToken(context)
                && !hasCaller(context)
                && errors.takesTokens(request)
                && BearerHeader.tokenIn(request.getHeader(HttpHeaders.AUTHORIZATION)) != null) {
            return errors.here(context, ErrorCode.INVALID_TOKEN);
        }
        // With a live session, or a header that another mechanism takes, the provider would only send the browser
        // straight back here. From the error or login page it would loop, and from the signed-out page it would sign
        // the user in again.
        if (state.session() != null
                || (hasCaller(context) && !isInABrowser(request))
                || routes.openPages().values().stream().anyMatch(page -> errors.isFor(page, request))
                || errors.kindOf(context) != RequestKind.PAGE
                || !mayRedirect) {
            return errors.here(context, ErrorCode.SIGN_IN_REQUIRED);
        }
        try {
            plans.of(context).markGuarded();
            AppAddress app = addresses.of(context);
            String target = ReturnTargets.afterSignIn(request, RequestKind.PAGE, app);
            return routes.loginPage() != null
                    ? Reply.redirect(request, errors.signInUrl(app, target))
                    : signIn.toProvider(context, app, request.path(), target, false);
        } catch (MalformedRequestException e) {
            return Reply.malformedRequest();
        }
    }

    /** Why signing in would not help this request, if it would not. */
    public static @Nullable ErrorCode obstacle(AuthState state) {
        return switch (state.status()) {
            case STORE_DOWN -> ErrorCode.STORE_UNAVAILABLE;
            case ROLES_DOWN -> ErrorCode.ROLES_UNAVAILABLE;
            case NOT_ALLOWED -> ErrorCode.USER_NOT_ALLOWED;
            case NOBODY, SIGNED_IN, AMBIGUOUS -> null;
        };
    }

    /** As a user of form login or OIDC is, who may sign in with us as well. */
    private static boolean isInABrowser(HttpServerRequest request) {
        return RequestKinds.acceptsHtml(request) && !request.headers().contains(HttpHeaders.AUTHORIZATION);
    }

    /** Whether some mechanism, ours or another, has authenticated the request. */
    public static boolean hasCaller(RoutingContext context) {
        return context.user() instanceof QuarkusHttpUser user
                && !user.getSecurityIdentity().isAnonymous();
    }
}
