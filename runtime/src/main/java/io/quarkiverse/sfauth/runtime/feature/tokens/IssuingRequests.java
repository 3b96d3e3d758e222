package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Who asks for a token. A token's request gets none, since that could be stronger or outlive its revocation. */
@Singleton
public final class IssuingRequests {
    private static final String NOTED = IssuingRequests.class.getName();

    /** @param waitedMillis how much of {@code store.timeout} the request's look-up took */
    record Issuer(@Nullable Session session, long waitedMillis) {}

    private final CurrentVertxRequest request;
    private final CurrentToken token;
    private final ResponsePlans plans;

    IssuingRequests(CurrentVertxRequest request, CurrentToken token, ResponsePlans plans) {
        this.request = request;
        this.token = token;
        this.plans = plans;
    }

    /** A filter. A plain Vert.x route has no request scope, and a WebSocket's callbacks have only the identity. */
    public void note(RoutingContext context) {
        ResponsePlan plan = ResponsePlans.find(context);
        Session session = plan == null ? null : plan.currentState().session();
        if (plan != null && session != null) {
            if (RequestKinds.isWebSocket(context.request())) {
                plan.identity().attach(session);
            }
            if (VertxContext.isOnDuplicatedContext()) {
                Vertx.currentContext().putLocal(NOTED, context);
            }
        }
        context.next();
    }

    /** Why the caller may not issue a token, or null if it may. */
    @Nullable
    SecurityException refusal() {
        return token.isPresent() ? InsufficientScope.of(context(), List.of()) : null;
    }

    /** Gives the current caller, also later and on another thread. */
    Supplier<Issuer> current() {
        RoutingContext context = context();
        if (context != null) {
            return () -> {
                AuthState state = plans.currentState(context);
                return new Issuer(state.session(), state.waitedMillis());
            };
        }
        IdentityWatch socket = token.watchOfSocket();
        return () -> new Issuer(socket == null ? null : socket.attached(Session.class), 0);
    }

    private @Nullable RoutingContext context() {
        RoutingContext scoped = Arc.requireContainer().requestContext().isActive() ? request.getCurrent() : null;
        return scoped != null || !VertxContext.isOnDuplicatedContext()
                ? scoped
                : Vertx.currentContext().getLocal(NOTED);
    }
}
