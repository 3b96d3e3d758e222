package io.quarkiverse.sfauth.runtime.core.store;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkiverse.sfauth.SfSessionInfo;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Reuses the store's answers for a short time. Concurrent look-ups of one session share a call. */
final class NearCache {
    static final int MAX_ENTRIES = 100_000;

    /** Age counts from the query, not the answer: a revocation may have come between the two. */
    private record Entry(String userId, long askedAt, CompletableFuture<Boolean> answer) {}

    private final Map<String, Entry> entries;
    private final long ttlMillis;
    private final Function<SfSessionInfo, CompletableFuture<Boolean>> store;

    NearCache(long ttlMillis, Function<SfSessionInfo, CompletableFuture<Boolean>> store) {
        // Stale entries go after a while, which leaves room for the marks of ended sessions.
        this.entries = Caffeine.newBuilder()
                .maximumSize(MAX_ENTRIES)
                .expireAfterWrite(Duration.ofMillis(ttlMillis).plusMinutes(5))
                .executor(Runnable::run)
                .<String, Entry>build()
                .asMap();
        this.ttlMillis = ttlMillis;
        this.store = store;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The outcome is passed on through the entry.
    CompletableFuture<Boolean> isAlive(SfSessionInfo session, long now) {
        Entry known = entries.get(session.id());
        if (known != null && isFresh(known, session.userId(), now)) {
            return known.answer();
        }

        Entry mine = new Entry(session.userId(), now, new CompletableFuture<>());
        Entry winner = entries.merge(
                session.id(), mine, (other, unused) -> isFresh(other, session.userId(), now) ? other : mine);
        if (winner.equals(mine)) {
            store.apply(session).whenComplete((alive, failure) -> {
                if (failure == null) {
                    mine.answer().complete(Boolean.TRUE.equals(alive));
                } else {
                    entries.remove(session.id(), mine);
                    mine.answer().completeExceptionally(failure);
                }
            });
        }
        return winner.answer();
    }

    boolean isKnownDead(SfSessionInfo session) {
        Entry known = entries.get(session.id());
        return known != null
                && known.userId().equals(session.userId())
                && !known.answer().exceptionally(failure -> true).getNow(true);
    }

    /** The mark is stale from the start: it stops a renewal, and sends the next request to the store. */
    void markDead(String userId, String sessionId) {

        entries.put(sessionId, new Entry(userId, 0, CompletableFuture.completedFuture(false)));
    }

    void forget(String userId) {
        entries.values().removeIf(entry -> entry.userId().equals(userId));
    }

    void clear() {
        entries.clear();
    }

    int size() {
        return entries.size();
    }

    /**
     * Another thread's "now" may be a little later than ours; a clock that is set back must
     * not keep an answer for long.
     */
    private boolean isFresh(Entry entry, String userId, long now) {
        return Math.abs(now - entry.askedAt()) < ttlMillis && entry.userId().equals(userId);
    }
}
