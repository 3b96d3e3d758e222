package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.store.memory.MemoryStore;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class MemoryStoreTest extends StoreContract {
    @Override
    SfSessionStore open(String name) {
        return new MemoryStore(clock()::millis, Duration.ofHours(24), 10_000, 10_000_000);
    }

    @Override
    protected boolean unknownIsAlive() {
        return true;
    }

    @Override
    int mostOfOneUser() {
        return 100;
    }

    @Test
    void whenServerDataFillsItsShareWritesFailAndNothingIsLost() {
        store = new MemoryStore(clock()::millis, Duration.ofHours(24), 10, 1000);
        SfSessionInfo first = added(user);
        SfSessionInfo second = added(user);
        write(first, 0, 1);
        assertThatThrownBy(() -> write(second, 0, 1)).isInstanceOf(StoreUnavailableException.class);
        assertThat(write(first, 1, 2)).isTrue();

        await(store.remove(user, first.id()));
        assertThat(write(second, 0, 1)).isTrue();
    }

    @Test
    void removingEveryoneAlsoEndsSessionsThatItNeverSaw() {
        SfSessionInfo unseen = unseen(user);
        walk(((SfSessionDirectory) store).removeEveryone());
        assertThat(isAlive(unseen)).isFalse();
    }
}
