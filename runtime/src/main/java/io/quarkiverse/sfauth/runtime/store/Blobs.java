package io.quarkiverse.sfauth.runtime.store;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Reads and writes server data in the store. */
@Singleton
public final class Blobs {

    private final StoreCalls calls;

    Blobs(StoreCalls calls) {
        this.calls = calls;
    }

    public CompletableFuture<Optional<Blob>> read(SfSessionInfo session) {
        return calls.make("read_data", session.userId(), () -> store().read(session));
    }

    public CompletableFuture<Boolean> write(SfSessionInfo session, long expected, Blob next) {
        return calls.make("write_data", session.userId(), () -> store().write(session, expected, next));
    }

    private SfServerDataStore store() {
        return calls.require(SfServerDataStore.class, "SfServerData");
    }
}
