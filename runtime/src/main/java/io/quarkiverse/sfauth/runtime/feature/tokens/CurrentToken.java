package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfToken;
import io.quarkiverse.sfauth.runtime.core.identity.CurrentUser;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Bearer;
import io.quarkus.arc.Arc;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@link SfToken}. It looks the token up at each call, so that it can also answer where there is no request scope. */
@ApplicationScoped
public class CurrentToken implements SfToken {
    private static final String NOTED = CurrentToken.class.getName();

    private final CurrentVertxRequest request;
    private final CurrentIdentityAssociation association;
    private final CurrentUser current;

    CurrentToken(CurrentVertxRequest request, CurrentIdentityAssociation association, CurrentUser current) {
        this.request = request;
        this.association = association;
        this.current = current;
    }

    /** A plain Vert.x route has no request scope, so its Vert.x context has to tell. */
    static void note(Bearer token) {
        if (VertxContext.isOnDuplicatedContext()) {
            Vertx.currentContext().putLocal(NOTED, token);
        }
    }

    @Override
    public boolean isPresent() {
        return find() != null;
    }

    @Override
    public Optional<String> subject() {
        return require().subject();
    }

    @Override
    public Set<String> scopes() {
        return require().scopes();
    }

    @Override
    public Map<String, Object> claims() {
        return require().allClaims().get();
    }

    @Override
    public String raw() {
        return require().raw();
    }

    private Bearer require() {
        Bearer token = find();
        if (token == null || (hasRequestScope() && isAnonymous(current.identity()))) {
            throw NotSignedIn.with(" with a token, so there is no SfToken. Ask SfToken.isPresent() first.");
        }
        return token;
    }

    /** The request's own comes first: an augmentor's new identity must not make a token pass for a session. */
    private @Nullable Bearer find() {
        RoutingContext context = hasRequestScope() ? request.getCurrent() : null;
        if (context != null) {
            ResponsePlan plan = ResponsePlans.find(context);
            return plan == null ? null : Bearer.of(plan.identity());
        }
        Bearer noted =
                VertxContext.isOnDuplicatedContext() ? Vertx.currentContext().getLocal(NOTED) : null;
        return noted != null ? noted : Bearer.of(watchOfSocket());
    }

    /** A WebSocket's callback has only the identity. The event loop cannot wait, but one of ours is ready by now. */
    @Nullable
    IdentityWatch watchOfSocket() {
        return !hasRequestScope()
                ? null
                : IdentityWatch.of(association
                        .getDeferredIdentity()
                        .onFailure()
                        .recoverWithNull()
                        .subscribeAsCompletionStage()
                        .getNow(null));
    }

    private static boolean isAnonymous(@Nullable SecurityIdentity identity) {
        return identity == null || identity.isAnonymous();
    }

    private static boolean hasRequestScope() {
        return Arc.requireContainer().requestContext().isActive();
    }
}
