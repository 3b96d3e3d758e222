package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.Duration;

/** The event loop that runs all of this package, and the times that it works by. */
final class Loop {
    /** How long a node's word on who is the primary is believed. */
    static final long LEASE_MILLIS = 250;

    final Vertx vertx;
    final long timeoutMillis;
    /** Silence for this long is suspect, and there is still time to try another connection. */
    final long patienceMillis;

    private final Context context;
    private final long origin = System.nanoTime();

    Loop(Vertx vertx, Duration timeout) {
        this.vertx = vertx;
        this.context = VertxContext.getRootContext(vertx.getOrCreateContext());
        this.timeoutMillis = Math.max(3, timeout.toMillis());
        this.patienceMillis = timeoutMillis / 3;
    }

    long now() {
        return (System.nanoTime() - origin) / 1_000_000;
    }

    void run(Runnable task) {
        context.runOnContext(unused -> task.run());
    }

    long after(long millis, Runnable task) {
        return vertx.setTimer(Math.max(1, millis), id -> task.run());
    }

    Future<Void> pause(long millis) {
        return millis <= 0
                ? Future.succeededFuture()
                : atMost(millis, Promise.promise().future());
    }

    /** Succeeds when the future has ended, either way, or the time is up. */
    Future<Void> atMost(long millis, Future<?> future) {
        Promise<Void> over = Promise.promise();
        long timer = after(millis, over::tryComplete);
        future.onComplete(ended -> {
            vertx.cancelTimer(timer);
            over.tryComplete();
        });
        return over.future();
    }
}
