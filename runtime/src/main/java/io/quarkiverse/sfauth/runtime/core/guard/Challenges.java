package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.request.RequestKind;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.request.ReturnTargets;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.signin.ProviderRedirects;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one answer to a request that needs a user and has none, whichever guard found that out. */
@Singleton
public final class Challenges {
    private static final String INSTEAD = Challenges.class.getName();

    private final RouteSettings routes;
    private final AppAddresses addresses;
    private final ResponsePlans plans;
    private final ProviderRedirects signIn;
    private final ErrorReplies errors;
    private final IdentityUsers users;
    private final boolean enabled;

    Challenges(
            Settings settings,
            AppAddresses addresses,
            ResponsePlans plans,
            ProviderRedirects signIn,
            ErrorReplies errors,
            IdentityUsers users) {
        this.routes = settings.routes();
        this.addresses = addresses;
        this.plans = plans;
        this.signIn = signIn;
        this.errors = errors;
        this.users = users;
        this.enabled = settings.enabled();
    }

    /** Gives the refusal for this request, should nobody authenticate it. Null takes that back. */
    public static void refuseInstead(RoutingContext context, @Nullable Supplier<Reply> refusal) {
        context.put(INSTEAD, refusal);
    }

    public Reply challenge(RoutingContext context) {
        return challenge(context, true);
    }

    /** For code that asked for the user: an error, never a redirect. */
    public Reply refuse(RoutingContext context) {
        return challenge(context, false);
    }

    private Reply challenge(RoutingContext context, boolean mayRedirect) {
        if (!enabled) {
            return errors.here(
                    context, ErrorCode.SIGN_IN_REQUIRED, errors.text(context, "error.sign_in_required.switched-off"));
        }
        HttpServerRequest request = context.request();
        AuthState state = plans.currentState(context);
        ErrorCode obstacle = ErrorCode.obstacle(state);
        if (obstacle != null) {
            return errors.here(
                    context,
                    obstacle,
                    state.gateResult() instanceof GateResult.Refused refused ? refused.message() : null);
        }
        if (context.user() instanceof QuarkusHttpUser caller && users.isKeptOut(caller.getSecurityIdentity())) {
            return errors.here(context, ErrorCode.USER_NOT_ALLOWED);
        }
        Supplier<Reply> instead = context.get(INSTEAD);
        if (instead != null && state.session() == null && !IdentityUsers.hasCaller(context)) {
            return instead.get();
        }
        // With a live session, or a header that another mechanism takes, the provider would only send the browser
        // straight back here. From the error or login page it would loop, and from the signed-out page it would sign
        // the user in again.
        if (state.session() != null
                || (IdentityUsers.hasCaller(context) && !isInABrowser(request))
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

    /** As a user of form login or OIDC is, who may sign in with us as well. */
    private static boolean isInABrowser(HttpServerRequest request) {
        return RequestKinds.acceptsHtml(request) && !request.headers().contains(HttpHeaders.AUTHORIZATION);
    }
}
