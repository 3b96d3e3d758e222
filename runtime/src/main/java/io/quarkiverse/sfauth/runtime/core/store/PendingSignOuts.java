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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jboss.logging.Logger;

/**
 * Sign-outs that the store has not confirmed. This node refuses their sessions, and tries again until the store has them.
 * They are tried in turns, so one shard that stays down holds up no other's.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Each outcome is passed on through its entry.
final class PendingSignOuts {
    private static final Logger LOG = Logger.getLogger(SessionRegistry.class);
    private static final int MAX_ENTRIES = 100_000;
    /** So that no user can take the room of the others. */
    private static final int MAX_PER_USER = 1000;

    private static final int AT_ONCE = 32;
    private static final long PAUSE_MILLIS = 250;

    private record Entry(String userId, String sessionId, long endsAt, CompletableFuture<Void> recorded) {}

    private final Map<String, Entry> bySession = new ConcurrentHashMap<>();
    private final Map<String, Integer> countByUser = new HashMap<>();
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private final BiFunction<String, String, CompletableFuture<Void>> store;
    private final TimeSource time;
    private final Vertx vertx;
    private boolean retrying;
    private boolean stopped;

    PendingSignOuts(BiFunction<String, String, CompletableFuture<Void>> store, TimeSource time, Vertx vertx) {
        this.store = store;
        this.time = time;
        this.vertx = vertx;
    }

    boolean contains(String sessionId) {
        return bySession.containsKey(sessionId);
    }

    /**
     * Gives the first try.
     *
     * @param endsAt when no cookie of the session works any more, so that trying can stop
     * @param recorded is completed once the store has it, however late
     */
    CompletableFuture<Void> signOut(String userId, String sessionId, long endsAt, CompletableFuture<Void> recorded) {
        Entry entry = new Entry(userId, sessionId, endsAt, recorded);
        return remember(entry) ? attempt(entry) : store.apply(userId, sessionId).thenAccept(recorded::complete);
    }

    /** A last try, since nobody else knows of them. */
    void stop() {
        synchronized (this) {
            stopped = true;
        }
        while (tryNext().join()) {
            // The store answers, so go on.
        }
        if (!bySession.isEmpty()) {
            LOG.errorf(
                    "The app stops with %d sign-outs that the store has not recorded. Copies of their cookies work until they expire, unless you revoke the sessions",
                    bySession.size());
        }
    }

    private synchronized boolean remember(Entry entry) {
        boolean fits = bySession.size() < MAX_ENTRIES
                && countByUser.getOrDefault(entry.userId(), 0) < MAX_PER_USER
                && bySession.putIfAbsent(entry.sessionId(), entry) == null;
        if (fits) {
            countByUser.merge(entry.userId(), 1, Integer::sum);
        }
        return fits;
    }

    private synchronized void forget(Entry entry) {
        bySession.remove(entry.sessionId());
        countByUser.computeIfPresent(entry.userId(), (unused, count) -> count == 1 ? null : count - 1);
    }

    private CompletableFuture<Void> attempt(Entry entry) {
        return store.apply(entry.userId(), entry.sessionId()).whenComplete((done, failure) -> {
            if (failure == null) {
                forget(entry);
                entry.recorded().complete(null);
            } else if (time.now() >= entry.endsAt()) {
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
}
