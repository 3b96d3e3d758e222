package io.quarkiverse.sfauth.runtime.feature.roles;

import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jboss.threads.EnhancedQueueExecutor;

/** Runs the role resolver on threads of its own, so that one that hangs takes none from the app. */
@SuppressWarnings("FutureReturnValueIgnored") // The stages that follow an answer cannot fail.
final class ResolverThreads {
    private static final BoundedLog LOG = new BoundedLog(ResolverThreads.class);
    private static final GateResult UNKNOWN = new GateResult.Unknown();
    private static final int MAX_THREADS = 512;
    private static final int MAX_WAITING = 16_384;

    private final SfRoleResolver resolver;
    private final long timeoutMillis;
    private final Vertx vertx;
    private final ExecutorService pool;

    ResolverThreads(SfRoleResolver resolver, Duration timeout, Vertx vertx) {
        this.resolver = resolver;
        this.timeoutMillis = timeout.toMillis();
        this.vertx = vertx;
        ClassLoader appLoader = Thread.currentThread().getContextClassLoader();
        // Unlike the JDK's pools, it takes an idle thread, or else a new one, and only then queues.
        this.pool = new EnhancedQueueExecutor.Builder()
                .setRegisterMBean(false)
                .setCorePoolSize(0)
                .setMaximumPoolSize(MAX_THREADS)
                .setMaximumQueueSize(MAX_WAITING)
                .setThreadFactory(task -> {
                    Thread thread = new Thread(task, "sf-auth-roles-worker");
                    thread.setDaemon(true);
                    thread.setContextClassLoader(appLoader);
                    return thread;
                })
                .build();
    }

    /** An answer that is "unknown" unless it is given within the deadline. */
    CompletableFuture<GateResult> newAnswer() {
        CompletableFuture<GateResult> answer = new CompletableFuture<>();
        long timer = vertx.setTimer(Math.max(1, timeoutMillis), unused -> {
            if (answer.complete(UNKNOWN)) {
                LOG.warnf("SfRoleResolver did not answer within %d ms", timeoutMillis);
            }
        });
        answer.thenRun(() -> vertx.cancelTimer(timer));
        return answer;
    }

    /** Calls {@code ended} once the resolver has returned, or will not be asked. */
    void run(SessionUser user, CompletableFuture<GateResult> answer, Consumer<GateResult> ended) {
        try {
            pool.execute(() -> ended.accept(answer.isDone() ? UNKNOWN : interruptibly(user, answer)));
        } catch (RejectedExecutionException e) {
            LOG.warnf("SfRoleResolver cannot keep up");
            ended.accept(UNKNOWN);
        }
    }

    void stop() {
        pool.shutdownNow();
    }

    private GateResult interruptibly(SessionUser user, CompletableFuture<GateResult> answer) {
        AtomicReference<GateResult> result = new AtomicReference<>(UNKNOWN);
        // It interrupts the thread only while it runs.
        FutureTask<Void> call = new FutureTask<>(() -> result.set(ask(user)), null);
        answer.thenRun(() -> call.cancel(true));
        call.run();
        Thread.interrupted();
        return Objects.requireNonNull(result.get());
    }

    private GateResult ask(SessionUser user) {
        ManagedContext scope = Arc.requireContainer().requestContext();
        scope.activate();
        try {
            return new GateResult.Continue(
                    Set.copyOf(Objects.requireNonNull(resolver.roles(user), "The roles are null")), Map.of());
        } catch (Throwable failure) {
            GateResult.Refused refusal = GateResult.Refused.by(failure);
            if (refusal == null) {
                LOG.errorf(failure, "SfRoleResolver failed");
            }
            return refusal != null ? refusal : UNKNOWN;
        } finally {
            scope.terminate();
        }
    }
}
