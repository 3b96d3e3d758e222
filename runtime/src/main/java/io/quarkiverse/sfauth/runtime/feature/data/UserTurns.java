package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;

/** Runs each user's work one piece at a time, so that a user holds one blob in memory and one call to the store. */
final class UserTurns {
    static final int MAX_WAITING = 2048;

    private record Outage(long at, StoreUnavailableException failure) {}

    private record Tail(CompletableFuture<Optional<Outage>> done, int length) {}

    private final Map<String, Tail> tails = new HashMap<>();
    private final Vertx vertx;

    UserTurns(Vertx vertx) {
        this.vertx = vertx;
    }

    /** The work starts, and its result arrives, on the caller's Vert.x context. */
    <T> Future<T> take(String userId, Supplier<Future<T>> work) {
        long queuedAt = System.nanoTime();
        CompletableFuture<Optional<Outage>> mine = new CompletableFuture<>();
        Tail before;
        synchronized (this) {
            before = tails.getOrDefault(userId, new Tail(CompletableFuture.completedFuture(Optional.empty()), 0));
            if (before.length() >= MAX_WAITING) {
                return Future.failedFuture(new StoreUnavailableException(
                        new RejectedExecutionException("Too many calls wait for this user's server data")));
            }
            tails.put(userId, new Tail(mine, before.length() + 1));
        }
        return CallerContext.resume(before.done()).compose(last -> {
            // Those who waited through an outage share it, or the last would wait a timeout for each.
            Optional<Outage> shared = last.filter(outage -> outage.at() - queuedAt > 0);
            Future<T> result = shared.isPresent()
                    ? Future.failedFuture(shared.get().failure())
                    : Future.succeededFuture().compose(ready -> work.get());
            return result.andThen(ended -> {
                leave(userId);
                Optional<Outage> outage = shared.isEmpty() && ended.cause() instanceof StoreUnavailableException failure
                        ? Optional.of(new Outage(System.nanoTime(), failure))
                        : shared;
                // Later, or a long queue would overflow the stack.
                vertx.runOnContext(later -> mine.complete(outage));
            });
        });
    }

    private synchronized void leave(String userId) {
        tails.computeIfPresent(
                userId, (unused, tail) -> tail.length() == 1 ? null : new Tail(tail.done(), tail.length() - 1));
    }
}
