package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What {@link SfSessionStore} promises. */
abstract class SessionTests extends StoreFixture {
    @Test
    void anAddedSessionIsAliveAndListedWhole() {
        SfSessionInfo first = added(user);
        SfSessionInfo second = added(user);
        added(user + "x");
        assertThat(isAlive(first)).isTrue();
        assertThat(await(store.list(user))).containsExactlyInAnyOrder(first, second);
        assertThat(await(store.list("nobody"))).isEmpty();
    }

    @Test
    void aSessionItNeverSawMeansWhatTheStoreSays() {
        assertThat(isAlive(unseen(user))).isEqualTo(unknownIsAlive());
    }

    @Test
    void removingEndsThatSessionAlone() {
        SfSessionInfo ended = added(user);
        SfSessionInfo kept = added(user);
        await(store.remove(user, ended.id()));
        assertThat(isAlive(ended)).isFalse();
        assertThat(isAlive(kept)).isTrue();
        assertThat(await(store.list(user))).containsExactly(kept);
    }

    @Test
    void removingWhatIsAbsentOrAnotherUsersSucceedsAndDoesNothing() {
        SfSessionInfo session = added(user);
        await(store.remove("other", session.id()));
        await(store.remove(user, "absent"));
        await(store.removeAll("other"));
        assertThat(isAlive(session)).isTrue();
    }

    @Test
    void aUserCanSignInWithinTheMillisecondOfRemovingAll() {
        List<SfSessionInfo> ended = List.of(added(user), added(user));
        SfSessionInfo others = added(user + "x");
        await(store.removeAll(user));
        SfSessionInfo fresh = added(user);
        assertThat(ended).noneMatch(this::isAlive);
        assertThat(List.of(fresh, others)).allMatch(this::isAlive);
        assertThat(await(store.list(user))).containsExactly(fresh);
    }

    @Test
    void anExpiredSessionIsDeadAndUnlisted() {
        SfSessionInfo session = added(user);
        advance(IDLE);
        assertThat(isAlive(session)).isFalse();
        assertThat(await(store.list(user))).isEmpty();
    }

    @Test
    void aRenewalMovesTheExpiryForwardAndNeverBack() {
        SfSessionInfo session = added(user);
        advance(IDLE.minusMillis(1));
        SfSessionInfo renewed = renewed(session);
        await(store.renew(renewed));
        await(store.renew(session));
        advance(IDLE.minusMillis(1));
        assertThat(isAlive(renewed)).isTrue();
        assertThat(await(store.list(user))).containsExactly(renewed);
    }

    @Test
    void aRenewalNeverRevivesEvenInARace() {
        List<SfSessionInfo> sessions =
                Stream.generate(() -> added(user)).limit(20).toList();
        advance(Duration.ofSeconds(1));
        together(40, number -> {
            SfSessionInfo session = sessions.get(number / 2);
            await(number % 2 == 0 ? store.renew(renewed(session)) : store.remove(user, session.id()));
        });
        SfSessionInfo last = added(user);
        await(store.removeAll(user).chain(() -> store.renew(renewed(last))));
        sessions.forEach(session -> await(store.renew(renewed(session))));
        assertThat(sessions).noneMatch(this::isAlive);
        assertThat(isAlive(last)).isFalse();
        assertThat(await(store.list(user))).isEmpty();
    }

    @Test
    void aBurstOfLookUpsGetsEachItsOwnAnswer() {
        SfSessionInfo alive = added(user);
        SfSessionInfo dead = added(user);
        await(store.remove(user, dead.id()));
        List<Boolean> expected =
                IntStream.range(0, 1500).mapToObj(i -> i % 3 == 0).toList();
        assertThat(await(Uni.join()
                        .all(expected.stream()
                                .map(is -> store.isAlive(is ? alive : dead))
                                .toList())
                        .andFailFast()))
                .isEqualTo(expected);
    }

    @Test
    void idsThatADatabaseWouldCallEqualAreDifferentUsers() {
        List<String> ids = Stream.of(
                        "ann",
                        "Ann",
                        "ann ",
                        "änn",
                        "a\u0308nn",
                        "an_",
                        "a%",
                        "a\\",
                        "ß",
                        "ss",
                        "😀",
                        "😁",
                        "?",
                        "1",
                        "01",
                        "1.0")
                .map(id -> user + id)
                .collect(Collectors.toCollection(ArrayList::new));
        // The longest that a callback may carry, alike up to the last byte.
        String longest = UUID.randomUUID() + "李".repeat(329);
        ids.addAll(List.of(longest + "a", longest + "b"));
        List<SfSessionInfo> sessions = ids.stream().map(this::added).toList();

        for (SfSessionInfo session : sessions) {
            assertThat(isAlive(session)).isTrue();
            assertThat(await(store.list(session.userId()))).containsExactly(session);
            await(store.removeAll(session.userId()));
            assertThat(isAlive(session)).isFalse();
        }
    }

    @Test
    void sessionIdsCompareExactly() {
        SfSessionInfo session = added(user);

        await(store.remove(user, session.id().toUpperCase(Locale.ROOT)));
        await(store.remove(user, session.id() + " "));

        assertThat(isAlive(session)).isTrue();
    }
}
