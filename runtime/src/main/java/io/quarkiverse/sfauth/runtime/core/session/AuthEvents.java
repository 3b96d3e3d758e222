package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.NotificationOptions;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Fires the public events on a worker thread, and bounds the wait for their observers. */
@Singleton
public final class AuthEvents {
    private static final Logger LOG = Logger.getLogger(AuthEvents.class);
    private static final long MAX_APPROVAL_SECONDS = 30;
    private static final long MAX_REPORT_SECONDS = 1;

    private final Event<SfAuthEvent> events;
    private final Vertx vertx;
    private final WorkerExecutor refusalThreads;
    private final Semaphore refusalSlots = new Semaphore(4096);

    AuthEvents(Event<SfAuthEvent> events, Vertx vertx) {
        this.events = events;
        this.vertx = vertx;
        this.refusalThreads = vertx.createSharedWorkerExecutor("sf-auth-refusals", 4);
    }

    /** The refusal, if an observer throws. Fails if the observers cannot be run, or take too long. */
    public Future<Optional<GateResult.Refused>> approve(SfAuthEvent.SigningIn event) {
        return vertx.executeBlocking(() -> ask(event), false).timeout(MAX_APPROVAL_SECONDS, TimeUnit.SECONDS);
    }

    private Optional<GateResult.Refused> ask(SfAuthEvent.SigningIn event) {
        try {
            events.fire(event);
            return Optional.empty();
        } catch (RuntimeException | Error failure) {
            GateResult.Refused refusal = GateResult.Refused.by(failure);
            if (refusal == null) {
                LOG.error(
                        "An observer of SigningIn failed, so the sign-in is refused. To refuse on purpose, throw SfRefusal",
                        failure);
            }
            return Optional.of(refusal != null ? refusal : new GateResult.Refused(null));
        }
    }

    /** Never fails. The short wait lets the next page see what an observer did. */
    public Future<Void> report(SfAuthEvent event) {
        return report(event, Runnable::run);
    }

    /** With a scope that is given the delivery to the synchronous observers, and runs it. */
    @SuppressWarnings("FutureReturnValueIgnored") // Quarkus logs the failures of asynchronous observers.
    public Future<Void> report(SfAuthEvent event, Executor scope) {
        apart(() -> events.fireAsync(event));
        return briefly(
                event, vertx.executeBlocking(Executors.callable(() -> scope.execute(() -> events.fire(event))), false));
    }

    /** Outside the caller's request scope, whose entity manager or transaction may be in use. */
    public Future<Void> reportApart(SfAuthEvent event) {
        CompletableFuture<Void> reported = new CompletableFuture<>();
        apart(() -> report(event).onComplete(done -> reported.complete(null)));
        return CallerContext.resume(reported);
    }

    /**
     * Anyone can cause a refusal, so these get a few threads of their own and a bounded queue,
     * and cannot starve the app.
     */
    public Future<Void> reportRefusal(SfAuthEvent.SignInFailed event) {
        if (!refusalSlots.tryAcquire()) {
            LOG.warnf("Observers of SignInFailed cannot keep up, and miss a refusal with the code %s", event.code());
            return Future.succeededFuture();
        }
        Executor lane = task -> apart(() -> refusalThreads.executeBlocking(Executors.callable(task), false));
        CompletionStage<SfAuthEvent> later = events.fireAsync(event, NotificationOptions.ofExecutor(lane));
        Future<Object> now = refusalThreads.executeBlocking(Executors.callable(() -> events.fire(event)), false);
        Future.join(now, Future.fromCompletionStage(later)).onComplete(done -> refusalSlots.release());
        return briefly(event, now);
    }

    @PreDestroy
    void close() {
        refusalThreads.close();
    }

    /**
     * The request scope lives in the Vert.x context. If two deliveries shared one, the quicker would end it for both.
     */
    private void apart(Runnable delivery) {
        VertxContext.createNewDuplicatedContext(VertxContext.getRootContext(vertx.getOrCreateContext()))
                .runOnContext(unused -> delivery.run());
    }

    private static Future<Void> briefly(SfAuthEvent event, Future<?> fired) {
        return fired.onFailure(failure -> LOG.errorf(
                        failure, "An observer of %s failed", event.getClass().getSimpleName()))
                .timeout(MAX_REPORT_SECONDS, TimeUnit.SECONDS)
                .transform(unused -> Future.succeededFuture());
    }
}
