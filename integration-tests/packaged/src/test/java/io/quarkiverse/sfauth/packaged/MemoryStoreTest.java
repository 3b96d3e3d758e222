package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.store.memory.MemoryStore;
import java.time.Duration;

class MemoryStoreTest extends StoreContract {
    @Override
    SfSessionStore open(String name) {
        return new MemoryStore(now::get, Duration.ofHours(24), 1000);
    }

    @Override
    boolean unknownIsAlive() {
        return true;
    }
}
