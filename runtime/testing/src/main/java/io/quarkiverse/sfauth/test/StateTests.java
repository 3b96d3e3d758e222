package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What {@link SfSessionStateStore} promises. */
abstract class StateTests extends SessionTests {
    protected final SfSessionStateStore states() {
        return as(store, SfSessionStateStore.class);
    }

    protected final Optional<State> state(SfSessionInfo session) {
        return await(states().find(session));
    }

    @Test
    void aGenerationOnlyRisesAndOutlastsRenewals() {
        SfSessionInfo session = added(user);
        SfSessionInfo other = added(user);
        assertThat(state(session)).contains(State.INITIAL);
        Instant at = session.createdAt();
        for (long generation : new long[] {1, 3, 1L << 32, Long.MAX_VALUE - 1, Long.MAX_VALUE}) {
            at = at.plusMillis(1);
            await(states().raise(session, generation, at));
            await(states().raise(session, generation, at.plusSeconds(1)));
            await(states().raise(session, generation - 1, at.plusSeconds(1)));
            assertThat(state(session)).contains(new State(generation, at, 0));
        }
        advance(Duration.ofSeconds(1));
        await(store.renew(renewed(session)));
        assertThat(state(session)).contains(new State(Long.MAX_VALUE, at, 0));
        assertThat(state(other)).contains(State.INITIAL);
        assertThat(await(store.list(user))).containsExactlyInAnyOrder(renewed(session), other);
    }

    @Test
    void ofGenerationsThatRaceTheHighestStays() {
        SfSessionStateStore states = states();
        SfSessionInfo session = added(user);
        together(8, number -> await(states.raise(session, number + 1L, Instant.ofEpochSecond(number + 1L))));
        assertThat(state(session)).contains(new State(8, Instant.ofEpochSecond(8), 0));
    }

    @Test
    void neitherAGenerationNorAMarkRevives() {
        for (Consumer<SfSessionInfo> ending : endings()) {
            SfSessionInfo session = added(user);
            await(states().raise(session, 1, session.createdAt()));
            ending.accept(session);

            await(states().raise(session, 2, session.createdAt()));
            await(states().markRefreshed(user, 7));
            assertThat(state(session)).isEmpty();
            assertThat(isAlive(session)).isFalse();
            assertThat(await(store.list(user))).isEmpty();
        }
    }

    @Test
    void aMarkReachesEachSessionThatTheUserHasNow() {
        SfSessionInfo first = added(user);
        SfSessionInfo others = added(user + "x");
        await(states().raise(first, 1, first.createdAt()));
        await(states().markRefreshed(user, Long.MIN_VALUE + 1));
        SfSessionInfo second = added(user);
        await(store.renew(first));
        assertThat(state(first)).contains(new State(1, first.createdAt(), Long.MIN_VALUE + 1));
        assertThat(state(second)).contains(State.INITIAL);

        await(states().markRefreshed(user, -1));
        await(states().raise(first, 2, first.createdAt()));
        assertThat(state(first)).contains(new State(2, first.createdAt(), -1));
        assertThat(state(second)).contains(new State(0, Instant.EPOCH, -1));
        assertThat(state(others)).contains(State.INITIAL);
    }
}
