package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;

/** Runs each user's work one piece at a time, so that a user holds one blob in memory and one call to the store. */
final class UserTurns {
    static final int MAX_WAITING = 2048;

    private record Tail(CompletableFuture<Boolean> done, int length) {}

    private final Map<String, Tail> tails = new HashMap<>();
    private final Vertx vertx;

    UserTurns(Vertx vertx) {
        this.vertx = vertx;
    }

    /** The work starts, and its result arrives, on the caller's Vert.x context. */
    <T> Future<T> take(String userId, Supplier<Future<T>> work) {
        CompletableFuture<Boolean> mine = new CompletableFuture<>();
        Tail before;
        synchronized (this) {
            before = tails.getOrDefault(userId, new Tail(CompletableFuture.completedFuture(true), 0));
            if (before.length() >= MAX_WAITING) {
                return Future.failedFuture(new StoreUnavailableException(
                        new RejectedExecutionException("Too many calls wait for this user's server data")));
            }
            tails.put(userId, new Tail(mine, before.length() + 1));
        }
        return CallerContext.resume(before.done()).compose(ready -> work.get()).andThen(result -> {
            leave(userId);
            // Those who wait share an outage, or the last would wait a timeout for each. Later, or a long queue would
            // overflow the stack.
            vertx.runOnContext(later -> {
                if (result.cause() instanceof StoreUnavailableException outage) {
                    mine.completeExceptionally(outage);
                } else {
                    mine.complete(true);
                }
            });
        });
    }

    private synchronized void leave(String userId) {
        tails.computeIfPresent(
                userId, (unused, tail) -> tail.length() == 1 ? null : new Tail(tail.done(), tail.length() - 1));
    }
}
