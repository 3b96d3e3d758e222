package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.identity.CurrentUser;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.identity.RunAsUsers;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Bearer;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether the caller's scopes will do. */
@Singleton
public final class Scopes {
    private final CurrentUser current;
    private final CurrentVertxRequest request;
    private final IdentityUsers users;
    private final ResponsePlans plans;
    private final AuthorizationController authorization;

    Scopes(
            CurrentUser current,
            CurrentVertxRequest request,
            IdentityUsers users,
            ResponsePlans plans,
            AuthorizationController authorization) {
        this.current = current;
        this.request = request;
        this.users = users;
        this.plans = plans;
        this.authorization = authorization;
    }

    /** Why the current request or WebSocket callback may not go on, or null if it may. */
    public @Nullable SecurityException refusal(List<String> wanted) {
        RoutingContext context = request.getCurrent();
        if (context != null) {
            plans.of(context).markGuarded();
        }
        SecurityException refusal = refusal(current.identity(), context, wanted);
        if (context != null && refusal == null) {
            ScopeFilter.admit(context);
        }
        return refusal;
    }

    /** The same for that caller. Outside HTTP there is no context. */
    public @Nullable SecurityException refusal(
            @Nullable SecurityIdentity identity, @Nullable RoutingContext context, List<String> wanted) {
        if (!authorization.isAuthorizationEnabled()) {
            return null;
        }
        if (identity == null || identity.isAnonymous()) {
            return new UnauthorizedException();
        }
        IdentityWatch watch = watchOf(identity, context);
        Bearer token = Bearer.of(watch);
        boolean enough = token != null ? !Collections.disjoint(token.scopes(), wanted) : isSessions(identity, context);
        return enough ? null : InsufficientScope.of(context, wanted);
    }

    /** Another mechanism's caller may be an {@code SfUser} too, with a token whose scopes we cannot see. */
    private boolean isSessions(SecurityIdentity identity, @Nullable RoutingContext context) {
        boolean ours = context == null
                ? IdentityWatch.of(identity) != null
                : plans.currentState(context).session() != null;
        return (ours || RunAsUsers.made(identity) || users.isDeclaredByATest(identity))
                && users.userOf(identity) != null;
    }

    /** The request's own if there is one: an augmentor's new identity must not make a token pass for a session. */
    private @Nullable IdentityWatch watchOf(@Nullable SecurityIdentity identity, @Nullable RoutingContext context) {
        return context != null ? plans.of(context).identity() : IdentityWatch.of(identity);
    }
}
