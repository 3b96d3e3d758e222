package io.quarkiverse.sfauth.runtime.core.store;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reuses the store's answers for a short time. Concurrent look-ups of one session share a call. */
final class NearCache {
    static final int MAX_ENTRIES = 100_000;

    /** The newest generation of a session that has ended. */
    static final long ENDED = Long.MAX_VALUE;

    /** Age counts from the query, not the answer: a revocation may have come between the two. */
    private record Entry(String userId, long askedAt, CompletableFuture<Optional<State>> answer, long newestBefore) {

        long newest() {
            if (!answer.isDone() || answer.isCompletedExceptionally()) {
                return newestBefore;
            }
            return answer.join()
                    .map(state -> Math.max(state.generation(), newestBefore == ENDED ? 0 : newestBefore))
                    .orElse(ENDED);
        }
    }

    private final Map<String, Entry> entries;
    private final long ttlMillis;
    private final Function<SfSessionInfo, CompletableFuture<Optional<State>>> store;

    NearCache(long ttlMillis, Function<SfSessionInfo, CompletableFuture<Optional<State>>> store) {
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
    CompletableFuture<Optional<State>> find(SfSessionInfo session, long now) {
        Entry known = entries.get(session.id());
        if (known != null && isFresh(known, session.userId(), now)) {
            return known.answer();
        }

        Entry mine = new Entry(session.userId(), now, new CompletableFuture<>(), newest(known, session));
        Entry winner = entries.merge(
                session.id(), mine, (other, unused) -> isFresh(other, session.userId(), now) ? other : mine);
        if (winner.equals(mine)) {
            store.apply(session).whenComplete((state, failure) -> {
                if (failure == null) {
                    mine.answer().complete(state);
                } else {
                    entries.replace(session.id(), mine, stale(session.userId(), mine.newestBefore()));
                    mine.answer().completeExceptionally(failure);
                }
            });
        }
        return winner.answer();
    }

    /** The highest generation that this node has heard of, however long ago. */
    long newest(SfSessionInfo session) {
        return newest(entries.get(session.id()), session);
    }

    private static long newest(@Nullable Entry known, SfSessionInfo session) {
        return known != null && known.userId().equals(session.userId()) ? known.newest() : 0;
    }

    /** The mark is stale from the start: it stops a renewal, and sends the next request to the store. */
    void mark(String userId, String sessionId, long newest) {
        entries.compute(
                sessionId,
                (id, known) -> stale(
                        userId,
                        known != null && known.userId().equals(userId) ? Math.max(newest, known.newest()) : newest));
    }

    void markAll(Predicate<String> ofUser, long newest) {
        entries.replaceAll((id, known) ->
                ofUser.test(known.userId()) ? stale(known.userId(), Math.max(newest, known.newest())) : known);
    }

    private static Entry stale(String userId, long newest) {
        return new Entry(userId, 0, new CompletableFuture<>(), newest);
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
