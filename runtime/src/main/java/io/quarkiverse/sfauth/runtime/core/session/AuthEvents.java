package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpServerResponse;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.NotificationOptions;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Fires the public events on threads of our own, so that a slow observer takes none from the app's pages. */
@Singleton
public final class AuthEvents {
    private static final BoundedLog LOG = new BoundedLog(AuthEvents.class);
    private static final long MAX_APPROVAL_SECONDS = 30;
    private static final long MAX_REPORT_SECONDS = 1;

    /** Threads, and room for the events that run or wait. */
    private record Lane(WorkerExecutor threads, Semaphore room) {}

    private final Event<SfAuthEvent> events;
    private final Vertx vertx;
    private final Lane usual;

    /** Anyone can cause a refusal, so these cannot take the room of the others. */
    private final Lane refusals;

    AuthEvents(Event<SfAuthEvent> events, Vertx vertx) {
        this.events = events;
        this.vertx = vertx;
        this.usual = new Lane(vertx.createSharedWorkerExecutor("sf-auth-events", 512), new Semaphore(16_384));
        this.refusals = new Lane(vertx.createSharedWorkerExecutor("sf-auth-refusals", 4), new Semaphore(4096));
    }

    /** The refusal, if an observer throws. Fails if the observers cannot be run, take too long, or nobody waits any more. */
    public Future<Optional<GateResult.Refused>> approve(SfAuthEvent.SigningIn event, HttpServerResponse response) {
        if (!usual.room().tryAcquire()) {
            return Future.failedFuture("Too many events wait");
        }
        return usual.threads()
                .executeBlocking(
                        () -> {
                            if (response.closed() || response.ended()) {
                                throw new CancellationException();
                            }
                            return ask(event);
                        },
                        false)
                .onComplete(done -> usual.room().release())
                .timeout(MAX_APPROVAL_SECONDS, TimeUnit.SECONDS);
    }

    private Optional<GateResult.Refused> ask(SfAuthEvent.SigningIn event) {
        try {
            events.fire(event);
            return Optional.empty();
        } catch (RuntimeException | Error failure) {
            GateResult.Refused refusal = GateResult.Refused.by(failure);
            if (refusal == null) {
                LOG.errorf(
                        failure,
                        "An observer of SigningIn failed, so the sign-in is refused. To refuse on purpose, throw SfRefusal");
            }
            return Optional.of(refusal != null ? refusal : new GateResult.Refused(null));
        }
    }

    /** Never fails. The short wait lets the next page see what an observer did. */
    public Future<Void> report(SfAuthEvent event) {
        return report(event, Runnable::run);
    }

    /** With a scope that is given the delivery to the synchronous observers, and runs it. */
    public Future<Void> report(SfAuthEvent event, Executor scope) {
        return deliver(usual, event, scope);
    }

    /** Outside the caller's request scope, whose entity manager or transaction may be in use. */
    public Future<Void> reportApart(SfAuthEvent event) {
        CompletableFuture<Void> reported = new CompletableFuture<>();
        apart(() -> report(event).onComplete(done -> reported.complete(null)));
        return CallerContext.resume(reported);
    }

    public Future<Void> reportRefusal(SfAuthEvent.SignInFailed event) {
        return deliver(refusals, event, Runnable::run);
    }

    /** Nothing waits for it, and it outlives the request. */
    public void announce(SfAuthEvent event) {
        apart(() -> deliver(event instanceof SfAuthEvent.AccessRefused ? refusals : usual, event, Runnable::run));
    }

    @PreDestroy
    void close() {
        usual.threads().close();
        refusals.threads().close();
    }

    private Future<Void> deliver(Lane lane, SfAuthEvent event, Executor scope) {
        String name = event.getClass().getSimpleName();
        if (!lane.room().tryAcquire()) {
            LOG.warnf("Observers cannot keep up, and miss one %s", name);
            return Future.succeededFuture();
        }
        Executor threads = task -> apart(() -> lane.threads().executeBlocking(Executors.callable(task), false));
        // Quarkus logs the failures of asynchronous observers.
        CompletionStage<SfAuthEvent> later = events.fireAsync(event, NotificationOptions.ofExecutor(threads));
        Future<Object> now = lane.threads()
                .executeBlocking(Executors.callable(() -> scope.execute(() -> events.fire(event))), false);
        Future.join(now, Future.fromCompletionStage(later))
                .onComplete(done -> lane.room().release());
        return now.onFailure(failure -> LOG.errorf(failure, "An observer of %s failed", name))
                .timeout(MAX_REPORT_SECONDS, TimeUnit.SECONDS)
                .transform(unused -> Future.succeededFuture());
    }

    /** The request scope lives in the Vert.x context. If two deliveries shared one, the quicker would end it for both. */
    private void apart(Runnable delivery) {
        VertxContext.createNewDuplicatedContext(VertxContext.getRootContext(vertx.getOrCreateContext()))
                .runOnContext(unused -> delivery.run());
    }
}
