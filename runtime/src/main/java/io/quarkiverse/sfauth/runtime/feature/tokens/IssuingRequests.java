package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a token's request from issuing another token, which could be stronger or outlive its revocation. */
@Singleton
public final class IssuingRequests {
    private final CurrentVertxRequest request;
    private final CurrentToken token;
    private final ResponsePlans plans;

    IssuingRequests(CurrentVertxRequest request, CurrentToken token, ResponsePlans plans) {
        this.request = request;
        this.token = token;
        this.plans = plans;
    }

    /** Why the caller may not issue a token, or null if it may. */
    @Nullable
    SecurityException refusal() {
        return token.isPresent() ? new InsufficientScope(List.of()) : null;
    }

    /** Gives the current request's state, if there is a request, also later and on another thread. */
    Supplier<@Nullable AuthState> state() {
        RoutingContext context = Arc.requireContainer().requestContext().isActive() ? request.getCurrent() : null;
        return () -> context == null ? null : plans.currentState(context);
    }
}
