package io.quarkiverse.sfauth.runtime.store.memory;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** The store for {@code store.type=memory}. */
public final class MemoryStoreProducer {
    private static final int MAX_CAPACITY = 100_000;

    /**
     * A listed session and its share of revocations take about 1 KB, so this keeps the store to a quarter of the heap.
     */
    private static final int HEAP_BYTES_PER_SESSION = 4096;

    @Produces
    @Singleton
    @DefaultBean
    SfSessionStore store(Settings settings, TimeSource time) {
        int capacity = (int) Math.min(MAX_CAPACITY, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_SESSION);
        return new MemoryStore(
                time,
                settings.session().longestLife(),
                capacity,
                Runtime.getRuntime().maxMemory() / 8);
    }
}
