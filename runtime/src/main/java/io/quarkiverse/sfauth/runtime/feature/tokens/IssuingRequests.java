package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.guard.GuardedCalls;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkus.arc.Arc;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a token's request from issuing another token, which could be stronger or outlive its revocation. */
@Singleton
public final class IssuingRequests {
    private static final String BY_TOKEN = IssuingRequests.class.getName();

    private final CurrentVertxRequest request;
    private final CurrentIdentityAssociation association;
    private final ResponsePlans plans;

    IssuingRequests(CurrentVertxRequest request, CurrentIdentityAssociation association, ResponsePlans plans) {
        this.request = request;
        this.association = association;
        this.plans = plans;
    }

    /** A plain Vert.x route has no request scope, so its Vert.x context has to tell. */
    static void noteToken() {
        if (VertxContext.isOnDuplicatedContext()) {
            Vertx.currentContext().putLocal(BY_TOKEN, true);
        }
    }

    /** Why the caller may not issue a token, or null if it may. */
    @Nullable
    SecurityException refusal() {
        return GuardedCalls.inARequestScope(() -> isByToken() ? new InsufficientScope(List.of()) : null);
    }

    /** Gives the current request's session, if it has one, also later and on another thread. */
    Supplier<@Nullable Session> session() {
        RoutingContext context = Arc.requireContainer().requestContext().isActive() ? request.getCurrent() : null;
        return () -> context == null ? null : plans.currentState(context).session();
    }

    private boolean isByToken() {
        RoutingContext context = request.getCurrent();
        if (context != null) {
            return ResponsePlans.isCookieless(context);
        }
        if (VertxContext.isOnDuplicatedContext() && Vertx.currentContext().getLocal(BY_TOKEN) != null) {
            return true;
        }
        // A WebSocket's callback has only the identity. The event loop cannot wait, but a token's is ready by now.
        IdentityWatch watch = IdentityWatch.of(association
                .getDeferredIdentity()
                .onFailure()
                .recoverWithNull()
                .subscribeAsCompletionStage()
                .getNow(null));
        return TokenVerdict.Bearer.of(watch) != null;
    }
}
