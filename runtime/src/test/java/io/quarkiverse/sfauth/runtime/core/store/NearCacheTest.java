package io.quarkiverse.sfauth.runtime.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearCacheTest {
    private static final long NOW = 1_800_000_000_000L;

    private final List<CompletableFuture<Boolean>> calls = new ArrayList<>();

    private NearCache cache(long ttlMillis) {
        return new NearCache(ttlMillis, session -> {
            calls.add(new CompletableFuture<>());
            return calls.get(calls.size() - 1);
        });
    }

    private static SfSessionInfo session(String id) {
        return session("42", id);
    }

    private static SfSessionInfo session(String userId, String id) {
        return new SfSessionInfo(id, userId, Instant.EPOCH, Instant.EPOCH, Instant.MAX, "", "");
    }

    private static boolean saysYesAtOnce(CompletableFuture<Boolean> answer) {
        return answer.exceptionally(failure -> false).getNow(false);
    }

    @Test
    void concurrentLookUpsShareACallWhoseAgeCountsFromItsStart() {
        NearCache cache = cache(1000);
        List<CompletableFuture<Boolean>> answers = List.of(
                cache.isAlive(session("a"), NOW),
                cache.isAlive(session("a"), NOW + 999),
                cache.isAlive(session("a"), NOW + 1000));
        calls.get(0).complete(true);
        assertThat(calls).hasSize(2);
        assertThat(answers).map(CompletableFuture::isDone).containsExactly(true, true, false);
    }

    @Test
    void onlyAFreshYesForTheSameUserIsReused() {
        NearCache cache = cache(1000);
        List<String> ids = List.of("alive", "revoked", "dead", "failed", "waiting");
        List<CompletableFuture<Boolean>> answers =
                ids.stream().map(id -> cache.isAlive(session(id), NOW)).toList();
        calls.get(0).complete(true);
        calls.get(1).complete(true);
        cache.markDead("42", "revoked");
        calls.get(2).complete(false);
        calls.get(3).completeExceptionally(new IOException());

        assertThat(answers.get(4)).isNotDone();
        assertThat(ids)
                .filteredOn(id -> saysYesAtOnce(cache.isAlive(session(id), NOW + 999)))
                .containsExactly("alive");
        assertThat(calls).as("the revoked and the failed are asked again").hasSize(ids.size() + 2);
        assertThat(cache.isAlive(session("unseen"), NOW)).isNotDone();
        assertThat(cache.isAlive(session("43", "alive"), NOW)).isNotDone();
    }

    @Test
    void aYesGoesStale() {
        NearCache cache = cache(1000);
        CompletableFuture<Boolean> first = cache.isAlive(session("a"), NOW);
        calls.get(0).complete(true);
        assertThat(first).isCompletedWithValue(true);
        assertThat(cache.isAlive(session("a"), NOW + 1000)).isNotDone();
    }

    @Test
    void zeroTurnsItOff() {
        NearCache cache = cache(0);
        assertThat(cache.isAlive(session("a"), NOW)).isNotSameAs(cache.isAlive(session("a"), NOW));
        assertThat(calls).hasSize(2);
    }

    @Test
    void anAnswerUnderWayCannotUndoARevocation() {
        NearCache cache = cache(1000);
        CompletableFuture<Boolean> early = cache.isAlive(session("a"), NOW);
        cache.markDead("42", "a");
        calls.get(0).complete(true);
        assertThat(early).isCompletedWithValue(true);
        assertThat(cache.isKnownDead(session("a"))).isTrue();
        assertThat(cache.isAlive(session("a"), NOW)).isNotDone();
    }

    @Test
    void aFailureIsNotKept() {
        NearCache cache = cache(1000);
        CompletableFuture<Boolean> failed = cache.isAlive(session("a"), NOW);
        calls.get(0).completeExceptionally(new IOException());
        assertThat(failed).isCompletedExceptionally();
        assertThat(cache.isAlive(session("a"), NOW)).isNotDone();
    }

    @Test
    void itIsBounded() {
        NearCache cache = new NearCache(1000, session -> CompletableFuture.completedFuture(true));
        IntStream.range(0, 2 * NearCache.MAX_ENTRIES + 1)
                .forEach(i -> cache.isAlive(session("s" + i), NOW).join());
        assertThat(cache.size()).isLessThanOrEqualTo(NearCache.MAX_ENTRIES);
    }
}
