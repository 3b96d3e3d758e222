package io.quarkiverse.sfauth.runtime.feature.tokens;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfTokenStore.Stored;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TokenCacheTest {
    private static final Optional<Stored> LIVE = Optional.of(
            new Stored("live", "id", "42", "Ann", "", Set.of(), Instant.EPOCH, Instant.MAX, Optional.empty()));

    private final List<CompletableFuture<Optional<Stored>>> asked = new ArrayList<>();
    private final TokenCache cache = new TokenCache(1000, hash -> {
        asked.add(new CompletableFuture<>());
        return asked.get(asked.size() - 1);
    });

    private void learn(String hash, Optional<Stored> answer) {
        CompletableFuture<Optional<Stored>> found = cache.find(hash, 0);
        asked.get(asked.size() - 1).complete(answer);
        assertThat(found).isCompletedWithValue(answer);
    }

    @Test
    void unknownTokensPushOutNoLiveOne() {
        learn("live", LIVE);
        IntStream.range(0, 3 * TokenCache.MAX_LIVE_BYTES / TokenCache.EMPTY_BYTES)
                .forEach(number -> learn("unknown" + number, Optional.empty()));
        assertThat(cache.find("live", 999)).isCompletedWithValue(LIVE);
    }

    @Test
    void whileTooManyStrangersWaitOnlyKnownTokensReachTheStore() {
        learn("live", LIVE);
        IntStream.range(0, TokenCache.MAX_UNKNOWN_LOOKUPS)
                .forEach(number -> assertThat(cache.find("unknown" + number, 0)).isNotDone());
        assertThat(cache.find("one more", 0)).isCompletedExceptionally();
        assertThat(cache.find("live", 1000)).isNotDone();

        asked.get(1).complete(Optional.empty());
        assertThat(cache.find("one more", 0)).isNotDone();
    }

    @Test
    void anAnswerThatARevocationOvertookIsNotKept() {
        CompletableFuture<Optional<Stored>> early = cache.find("live", 0);
        cache.forget("42");
        asked.get(0).complete(LIVE);
        assertThat(early).isDone();
        assertThat(cache.find("live", 0)).isNotDone();
    }

    @Test
    void largeTokensAreKeptOnlyUpToTheBytes() {
        Set<String> scopes =
                IntStream.range(0, 400).mapToObj(number -> "s" + number).collect(Collectors.toSet());
        Stored large = new Stored("", "id", "42", "Ann", "", scopes, Instant.EPOCH, Instant.MAX, Optional.empty());
        IntStream.range(0, 3400).forEach(number -> learn("live" + number, Optional.of(large)));

        long kept = IntStream.range(0, 3400)
                .filter(number -> cache.find("live" + number, 0)
                        .exceptionally(busy -> Optional.empty())
                        .getNow(Optional.empty())
                        .isPresent())
                .count();
        assertThat(kept * 400 * 96).isBetween(TokenCache.MAX_LIVE_BYTES / 2L, (long) TokenCache.MAX_LIVE_BYTES);
    }
}
