package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What {@link SfServerDataStore} promises. */
abstract class ServerDataTests extends StateTests {
    protected final SfServerDataStore data() {
        return as(store, SfServerDataStore.class);
    }

    protected final boolean write(SfSessionInfo session, long expected, long version) {
        return await(data().write(session, expected, new Blob(version, new byte[] {0, -1, (byte) version})));
    }

    protected final long version(SfSessionInfo session) {
        return await(data().read(session)).map(Blob::version).orElse(0L);
    }

    @Test
    void aMegabyteOfServerDataComesBackWhole() {
        SfSessionInfo session = added(user);
        byte[] bytes = new byte[1 << 20];
        new Random(1).nextBytes(bytes);
        assertThat(version(session)).isZero();
        assertThat(await(data().write(session, 0, new Blob(Long.MIN_VALUE + 1, bytes))))
                .isTrue();

        assertThat(await(data().read(session)).orElseThrow().sealed()).isEqualTo(bytes);
        assertThat(version(added(user))).isZero();
        assertThat(write(session, Long.MIN_VALUE + 3, 5)).isFalse();
        assertThat(write(session, Long.MIN_VALUE + 1, 5)).isTrue();
    }

    @Test
    void ofWritesThatExpectOneVersionExactlyOneWins() {
        SfSessionInfo session = added(user);
        for (int round = 1; round <= 10; round++) {
            long before = version(session);
            long first = round * 100L;
            List<Long> winners = new CopyOnWriteArrayList<>();
            together(4, number -> {
                if (write(session, before, first + number)) {
                    winners.add(first + number);
                }
            });
            assertThat(winners).containsExactly(version(session));
        }
    }

    @Test
    void serverDataEndsWithItsSessionAndAWriteRevivesNothing() {
        for (Consumer<SfSessionInfo> ending : endings()) {
            SfSessionInfo session = added(user);
            assertThat(write(session, 0, 1)).isTrue();
            ending.accept(session);

            assertThat(write(session, 1, 2) || write(session, 0, 2)).isFalse();
            assertThat(version(session)).isZero();
            assertThat(isAlive(session)).isFalse();
            assertThat(await(store.list(user))).isEmpty();
        }
    }

    @Test
    void serverDataLivesAsLongAsItsSessionIsRenewed() {
        SfSessionInfo session = added(user);
        write(session, 0, 1);
        advance(IDLE.minusMillis(1));
        SfSessionInfo renewed = renewed(session);
        await(store.renew(renewed));
        advance(IDLE.minusMillis(1));
        added(user);
        assertThat(version(renewed)).isOne();
    }
}
