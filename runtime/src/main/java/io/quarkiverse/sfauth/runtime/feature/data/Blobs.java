package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.store.StoreCalls;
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
        return calls.read("read_data", session.userId(), () -> store().read(session));
    }

    public CompletableFuture<Boolean> write(SfSessionInfo session, long expected, Blob next) {
        return calls.write("write_data", session.userId(), () -> store().write(session, expected, next));
    }

    private SfServerDataStore store() {
        return calls.require(SfServerDataStore.class, "SfServerData");
    }
}
