package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Writes that the store has not confirmed, and that nobody else would repeat. This node tries again until the store has them.
 * They are tried in turns, so one shard that stays down holds up no other's.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Each outcome is passed on through its entry.
final class PendingWrites {

    private static final int MAX_ENTRIES = 100_000;
    /** So that no user can take the room of the others. */
    private static final int MAX_PER_USER = 1000;

    private static final int AT_ONCE = 32;
    private static final long PAUSE_MILLIS = 250;

    private record Entry(
            String userId,
            String key,
            long endsAt,
            Supplier<CompletableFuture<Void>> write,
            CompletableFuture<Void> recorded) {}

    private final Map<String, Entry> byKey = new ConcurrentHashMap<>();
    private final Map<String, Integer> countByUser = new HashMap<>();
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private final TimeSource time;
    private final Vertx vertx;
    private boolean retrying;
    private boolean stopped;

    PendingWrites(TimeSource time, Vertx vertx) {
        this.time = time;
        this.vertx = vertx;
    }

    boolean contains(String key) {
        return byKey.containsKey(key);
    }

    /**
     * Gives the first try. With one of that key waiting, or no room, it is the only try.
     *
     * @param endsAt when the write no longer matters
     * @param recorded is completed once the store has it, however late
     */
    CompletableFuture<Void> submit(
            String userId,
            String key,
            long endsAt,
            Supplier<CompletableFuture<Void>> write,
            CompletableFuture<Void> recorded) {
        Entry entry = new Entry(userId, key, endsAt, write, recorded);
        return remember(entry) ? attempt(entry) : write.get().thenAccept(recorded::complete);
    }

    /** A last try, since nobody else knows of them. Gives the number that are left. */
    int stop() {
        synchronized (this) {
            stopped = true;
        }
        while (tryNext().join()) {
            // The store answers, so go on.
        }
        return byKey.size();
    }

    private synchronized boolean remember(Entry entry) {
        boolean fits = byKey.size() < MAX_ENTRIES
                && countByUser.getOrDefault(entry.userId(), 0) < MAX_PER_USER
                && byKey.putIfAbsent(entry.key(), entry) == null;
        if (fits) {
            countByUser.merge(entry.userId(), 1, Integer::sum);
        }
        return fits;
    }

    private synchronized void forget(Entry entry) {
        byKey.remove(entry.key());
        countByUser.computeIfPresent(entry.userId(), (unused, count) -> count == 1 ? null : count - 1);
    }

    private CompletableFuture<Void> attempt(Entry entry) {
        return entry.write().get().whenComplete((done, failure) -> {
            if (failure == null) {
                forget(entry);
                entry.recorded().complete(null);
            } else if (time.now() >= entry.endsAt() || !isOutage(failure)) {
                forget(entry);
            } else {
                requeue(entry);
            }
        });
    }

    private synchronized void requeue(Entry entry) {
        waiting.add(entry);
        if (!retrying) {
            retryAfter(PAUSE_MILLIS);
        }
    }

    private synchronized void retryAfter(long millis) {
        retrying = !stopped && !waiting.isEmpty();
        if (retrying) {
            // An app's own store may keep state in the context, as it can in a request.
            Context own =
                    VertxContext.createNewDuplicatedContext(VertxContext.getRootContext(vertx.getOrCreateContext()));
            VertxContextSafetyToggle.setContextSafe(own, true);
            own.runOnContext(unused -> vertx.setTimer(
                    millis, timer -> tryNext().thenAccept(answered -> retryAfter(answered ? 1 : PAUSE_MILLIS))));
        }
    }

    /** Says whether any got through. It never fails. */
    private CompletableFuture<Boolean> tryNext() {
        List<Entry> turn = new ArrayList<>();
        synchronized (this) {
            while (turn.size() < AT_ONCE && !waiting.isEmpty()) {
                turn.add(waiting.remove());
            }
        }
        return CompletableFuture.allOf(turn.stream().map(this::attempt).toArray(CompletableFuture<?>[]::new))
                .handle((all, failure) ->
                        turn.stream().anyMatch(entry -> entry.recorded().isDone()));
    }

    /** A store that is unfit would refuse for ever, or take the write long after its caller was told that it failed. */
    private static boolean isOutage(Throwable failure) {
        return (failure instanceof CompletionException ? failure.getCause() : failure)
                instanceof StoreUnavailableException;
    }
}
