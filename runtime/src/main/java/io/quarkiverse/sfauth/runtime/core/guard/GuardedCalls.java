package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.interceptor.InvocationContext;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the interceptors of our annotations share. */
public final class GuardedCalls {
    private GuardedCalls() {}

    /** A method that returns a later result gets its refusal as that result. */
    @SuppressWarnings("FutureReturnValueIgnored") // It is the result of the intercepted method.
    public static Object proceedUnless(InvocationContext call, Supplier<@Nullable SecurityException> guard)
            throws Exception {
        SecurityException refusal = inARequestScope(guard);
        if (refusal == null) {
            return call.proceed();
        }
        Class<?> type = call.getMethod().getReturnType();
        if (type == Uni.class) {
            return Uni.createFrom().failure(refusal);
        } else if (type == Multi.class) {
            return Multi.createFrom().failure(refusal);
        } else if (type == CompletionStage.class || type == CompletableFuture.class) {
            return CompletableFuture.failedFuture(refusal);
        }
        throw refusal;
    }

    /** A WebSocket's callback has an identity, and gets the scope only for the annotations that Quarkus knows. */
    public static @Nullable SecurityException inARequestScope(Supplier<@Nullable SecurityException> guard) {
        ManagedContext scope = Arc.requireContainer().requestContext();
        if (scope.isActive()) {
            return guard.get();
        }
        scope.activate();
        try {
            return guard.get();
        } finally {
            scope.terminate();
        }
    }
}
