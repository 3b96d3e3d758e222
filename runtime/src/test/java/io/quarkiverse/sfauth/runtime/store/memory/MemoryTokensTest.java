package io.quarkiverse.sfauth.runtime.store.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenScopes;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MemoryTokensTest {
    private static final String SCOPES =
            IntStream.range(0, 400).mapToObj(number -> "s" + number).collect(Collectors.joining(" "));

    /** With the room that a heap of 128 MB gives. */
    private final MemoryTokens tokens = new MemoryTokens(() -> 0, 16_384);

    private boolean add(int user, int number) {
        String id = user + "-" + number;
        Stored token = new Stored(
                id,
                id,
                "" + user,
                "Ann",
                "",
                TokenScopes.split(SCOPES),
                Instant.EPOCH,
                Instant.ofEpochSecond(60),
                Optional.empty());
        return tokens.addToken(token, 100).await().indefinitely();
    }

    @Test
    void itIsFullByBytesAndARevocationMakesRoom() {
        IntStream.range(0, 3400)
                .forEach(number -> assertThat(add(number / 100, number)).isTrue());
        assertThatThrownBy(() -> IntStream.range(3400, 8000).forEach(number -> add(number / 100, number)))
                .isInstanceOf(StoreUnavailableException.class);

        tokens.removeToken("0", "0-0").await().indefinitely();
        assertThat(add(0, 0)).isTrue();
        assertThatThrownBy(() -> add(999, 0)).isInstanceOf(StoreUnavailableException.class);
    }

    @Test
    void joinedScopesBehaveAsAnySet() {
        Set<String> scopes = TokenScopes.split("b ab a b");
        assertThat(scopes).containsExactly("a", "ab", "b").isEqualTo(Set.of("a", "ab", "b"));
        assertThatThrownBy(() -> scopes.remove("a")).isInstanceOf(UnsupportedOperationException.class);
        assertThat(Stream.of("", " ", "a ab", "A", "ba")).noneMatch(scopes::contains);
    }
}
