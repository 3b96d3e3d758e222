package io.quarkiverse.sfauth.runtime.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearCacheTest {
    private static final long NOW = 1_800_000_000_000L;

    private static final Optional<State> ALIVE = Optional.of(State.INITIAL);

    private final List<CompletableFuture<Optional<State>>> calls = new ArrayList<>();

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

    private static boolean saysYesAtOnce(CompletableFuture<Optional<State>> answer) {
        return answer.handle((state, failure) -> failure == null && state.isPresent())
                .getNow(false);
    }

    @Test
    void concurrentLookUpsShareACallWhoseAgeCountsFromItsStart() {
        NearCache cache = cache(1000);
        List<CompletableFuture<Optional<State>>> answers = List.of(
                cache.find(session("a"), NOW),
                cache.find(session("a"), NOW + 999),
                cache.find(session("a"), NOW + 1000));
        calls.get(0).complete(ALIVE);
        assertThat(calls).hasSize(2);
        assertThat(answers).map(CompletableFuture::isDone).containsExactly(true, true, false);
    }

    @Test
    void onlyAFreshYesForTheSameUserIsReused() {
        NearCache cache = cache(1000);
        List<String> ids = List.of("alive", "revoked", "dead", "failed", "waiting");
        List<CompletableFuture<Optional<State>>> answers =
                ids.stream().map(id -> cache.find(session(id), NOW)).toList();
        calls.get(0).complete(ALIVE);
        calls.get(1).complete(ALIVE);
        cache.mark("42", "revoked", NearCache.ENDED);
        calls.get(2).complete(Optional.empty());
        calls.get(3).completeExceptionally(new IOException());

        assertThat(answers.get(4)).isNotDone();
        assertThat(ids)
                .filteredOn(id -> saysYesAtOnce(cache.find(session(id), NOW + 999)))
                .containsExactly("alive");
        assertThat(calls).as("the revoked and the failed are asked again").hasSize(ids.size() + 2);
        assertThat(cache.find(session("unseen"), NOW)).isNotDone();
        assertThat(cache.find(session("43", "alive"), NOW)).isNotDone();
    }

    @Test
    void aYesGoesStale() {
        NearCache cache = cache(1000);
        CompletableFuture<Optional<State>> first = cache.find(session("a"), NOW);
        calls.get(0).complete(ALIVE);
        assertThat(first).isCompletedWithValue(ALIVE);
        assertThat(cache.find(session("a"), NOW + 1000)).isNotDone();
    }

    @Test
    void zeroTurnsItOff() {
        NearCache cache = cache(0);
        assertThat(cache.find(session("a"), NOW)).isNotSameAs(cache.find(session("a"), NOW));
        assertThat(calls).hasSize(2);
    }

    @Test
    void anAnswerUnderWayCannotUndoARevocation() {
        NearCache cache = cache(1000);
        CompletableFuture<Optional<State>> early = cache.find(session("a"), NOW);
        cache.mark("42", "a", NearCache.ENDED);
        calls.get(0).complete(ALIVE);
        assertThat(early).isCompletedWithValue(ALIVE);
        assertThat(cache.newest(session("a"))).isEqualTo(NearCache.ENDED);
        assertThat(cache.find(session("a"), NOW)).isNotDone();
    }

    @Test
    void aFailureIsNotKept() {
        NearCache cache = cache(1000);
        CompletableFuture<Optional<State>> failed = cache.find(session("a"), NOW);
        calls.get(0).completeExceptionally(new IOException());
        assertThat(failed).isCompletedExceptionally();
        assertThat(cache.find(session("a"), NOW)).isNotDone();
    }

    @Test
    void itIsBounded() {
        NearCache cache = new NearCache(1000, session -> CompletableFuture.completedFuture(ALIVE));
        IntStream.range(0, 2 * NearCache.MAX_ENTRIES + 1)
                .forEach(i -> cache.find(session("s" + i), NOW).join());
        assertThat(cache.size()).isLessThanOrEqualTo(NearCache.MAX_ENTRIES);
    }
}
