package io.quarkiverse.sfauth.runtime.store.memory;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.StoreType;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.store.SharedStore;
import io.quarkus.arc.DefaultBean;
import io.quarkus.runtime.LaunchMode;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Produces;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** The store of an app that has no bean of its own: the shared one that it was built with, or else the memory store. */
public final class StoreProducer {
    /** The Dev Service sets this for the production build that a {@code @QuarkusIntegrationTest} runs. */
    public static final String UNDER_TEST = "io.quarkiverse.sfauth.under-test";

    private static final int MAX_CAPACITY = 100_000;
    /** A listed session and its share of revocations take about 1 KB, so this keeps the store to a quarter of the heap. */
    private static final int HEAP_BYTES_PER_SESSION = 4096;

    /** A live reload replaces the beans and the app's classes, but not ours. */
    private static @Nullable MemoryStore ofDevMode;

    @Produces
    @Singleton
    @DefaultBean
    SfSessionStore store(Settings settings, TimeSource time, Instance<SharedStore> shared, Config config) {
        StoreType type = settings.storeType();
        if (type != null && type != StoreType.MEMORY) {
            return shared.get().open();
        }
        if (settings.enabled()
                && !LaunchMode.current().isDevOrTest()
                && !config.getOptionalValue(UNDER_TEST, Boolean.class).orElse(false)) {
            requireAChoice(settings);
        }
        return LaunchMode.current().isDev() ? keptAcrossReloads(settings, time) : inMemory(settings, time);
    }

    void close(@Disposes SfSessionStore store) throws Exception {
        if (store instanceof AutoCloseable shared) {
            shared.close();
        }
    }

    private static void requireAChoice(Settings settings) {
        if (settings.storeType() == null) {
            throw Values.bad(
                    StoreType.PROPERTY,
                    "is required in production, unless the app has a bean of type SfSessionStore. Choose memory for one node, whose restart signs everyone out; or build the app with redis or jdbc, for sessions that all nodes share",
                    "memory");
        }
        if (settings.session().rememberFor() != null && !settings.store().survivesRestart()) {
            throw Values.bad(
                    StoreType.PROPERTY,
                    "is memory, which forgets every session at a restart, so " + Values.PREFIX
                            + "session.remember-for cannot hold. Build the app with redis or jdbc. Or set "
                            + Values.PREFIX
                            + "store.memory.survive-restart=true, and accept that a restart revives signed-out cookies",
                    "redis");
        }
    }

    private static synchronized MemoryStore keptAcrossReloads(Settings settings, TimeSource time) {
        if (ofDevMode == null) {
            ofDevMode = inMemory(settings, time);
        }
        return ofDevMode;
    }

    private static MemoryStore inMemory(Settings settings, TimeSource time) {
        long heap = Runtime.getRuntime().maxMemory();
        return new MemoryStore(
                time,
                settings.session().longestLife(),
                (int) Math.min(MAX_CAPACITY, heap / HEAP_BYTES_PER_SESSION),
                heap / 8);
    }
}
