package io.quarkiverse.sfauth.runtime.feature.tokens;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** Reuses the store's answers about tokens for a short time. Anyone can make up tokens, so unknown ones are kept apart and push out no live one. */
final class TokenCache {
    static final int MAX_LIVE_BYTES = 16 << 20;
    private static final int MAX_OTHER_BYTES = 4 << 20;

    /** An entry that holds no token. */
    static final int EMPTY_BYTES = 400;

    /** Past this, made-up tokens would fill the store's queue, and fail the look-ups of sessions. */
    static final int MAX_UNKNOWN_LOOKUPS = 2048;

    private record Entry(long askedAt, CompletableFuture<Optional<Stored>> answer, int bytes) {}

    private final Map<String, Entry> live = cacheOf(MAX_LIVE_BYTES);
    private final Map<String, Entry> others = cacheOf(MAX_OTHER_BYTES);
    private final Semaphore unknownLookups = new Semaphore(MAX_UNKNOWN_LOOKUPS);
    private final long ttlMillis;
    private final Function<String, CompletableFuture<Optional<Stored>>> store;

    TokenCache(long ttlMillis, Function<String, CompletableFuture<Optional<Stored>>> store) {
        this.ttlMillis = ttlMillis;
        this.store = store;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The outcome is passed on through the entry.
    CompletableFuture<Optional<Stored>> find(String hash, long now) {
        Entry known = live.get(hash);
        if (known != null && isFresh(known, now)) {
            return known.answer();
        }
        Entry mine = new Entry(now, new CompletableFuture<>(), EMPTY_BYTES);
        boolean unknown;
        // An entry may be on its way from one map to the other.
        synchronized (this) {
            unknown = !live.containsKey(hash);
            known = home(unknown).get(hash);
            if (known != null && isFresh(known, now)) {
                return known.answer();
            }
            if (unknown && !unknownLookups.tryAcquire()) {
                return CompletableFuture.failedFuture(new RejectedExecutionException());
            }
            home(unknown).put(hash, mine);
        }
        store.apply(hash).whenComplete((found, failure) -> {
            unknownLookups.release(unknown ? 1 : 0);
            if (failure == null) {
                settle(hash, mine, unknown, found);
                mine.answer().complete(found);
            } else {
                home(unknown).remove(hash, mine);
                mine.answer().completeExceptionally(failure);
            }
        });
        return mine.answer();
    }

    /** Also every answer still to come, whose user is not known yet. */
    synchronized void forget(String userId) {
        for (Map<String, Entry> entries : List.of(live, others)) {
            entries.values().removeIf(entry -> {
                CompletableFuture<Optional<Stored>> answer = entry.answer();
                return !answer.isDone()
                        || answer.isCompletedExceptionally()
                        || answer.join()
                                .filter(token -> token.userId().equals(userId))
                                .isPresent();
            });
        }
    }

    synchronized void clear() {
        live.clear();
        others.clear();
    }

    /** Puts the entry where its answer belongs, with that answer's weight, unless it has been forgotten. */
    private synchronized void settle(String hash, Entry entry, boolean wasUnknown, Optional<Stored> found) {
        Entry weighed = new Entry(
                entry.askedAt(), entry.answer(), found.map(TokenSize::bytesOf).orElse(EMPTY_BYTES));
        if (wasUnknown == found.isEmpty()) {
            home(wasUnknown).replace(hash, entry, weighed);
        } else if (home(wasUnknown).remove(hash, entry)) {
            home(found.isEmpty()).put(hash, weighed);
        }
    }

    /** For entries of one size, so that their number bounds their bytes. */
    static <V> Map<String, V> byHash() {
        return Caffeine.newBuilder()
                .maximumSize(20_000)
                .executor(Runnable::run)
                .<String, V>build()
                .asMap();
    }

    private static Map<String, Entry> cacheOf(int bytes) {
        return Caffeine.newBuilder()
                .maximumWeight(bytes)
                .<String, Entry>weigher((hash, entry) -> entry.bytes())
                .executor(Runnable::run)
                .build()
                .asMap();
    }

    private Map<String, Entry> home(boolean unknown) {
        return unknown ? others : live;
    }

    private boolean isFresh(Entry entry, long now) {
        return Math.abs(now - entry.askedAt()) < ttlMillis;
    }
}
