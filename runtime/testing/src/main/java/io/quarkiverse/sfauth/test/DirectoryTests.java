package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What {@link SfSessionDirectory} and {@link SfTokenDirectory} promise. */
abstract class DirectoryTests extends TokenTests {
    @Test
    void everyLiveSessionIsListedUntilEveryoneIsRemoved() {
        SfSessionDirectory directory = as(store, SfSessionDirectory.class);
        walk(directory.removeEveryone());
        List<SfSessionInfo> crowd = IntStream.range(0, 30)
                .mapToObj(number -> added(user + number / 3))
                .toList();
        await(store.remove(user, added(user).id()));
        assertThat(everyone(directory)).containsExactlyInAnyOrderElementsOf(crowd);

        walk(directory.removeEveryone());
        SfSessionInfo fresh = added(user);
        assertThat(crowd).noneMatch(this::isAlive);
        assertThat(isAlive(fresh)).isTrue();
        assertThat(everyone(directory)).containsExactly(fresh);

        if (followsClock()) {
            advance(IDLE);
            assertThat(everyone(directory)).isEmpty();
        }
    }

    @Test
    void removingEveryonesTokensLeavesSessionsAndLaterTokens() {
        SfTokenDirectory directory = as(tokens(), SfTokenDirectory.class);
        List<Stored> crowd = IntStream.range(0, 30)
                .mapToObj(number -> addedToken(user + number / 3))
                .toList();
        SfSessionInfo session = added(user);

        walk(directory.removeEveryonesTokens());

        assertThat(crowd).allMatch(token -> found(token).isEmpty());
        assertThat(found(addedToken(user))).isPresent();
        assertThat(isAlive(session)).isTrue();
    }

    private static List<SfSessionInfo> everyone(SfSessionDirectory directory) {
        return walk(directory.listEveryone()).stream().flatMap(List::stream).toList();
    }
}
