package io.quarkiverse.sfauth.runtime.store.redis;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.store.SharedStore;
import io.quarkus.arc.ClientProxy;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Redis;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** The store for {@code store.type=redis}. */
public final class RedisStoreProducer {
    /** Implemented by a bean made at build time, which injects the chosen client so that Quarkus creates it. */
    public interface ChosenClient {
        Redis get();
    }

    @Produces
    @Singleton
    SharedStore store(
            ChosenClient client,
            ClientOptions options,
            Vertx vertx,
            SfAuthBuildConfig build,
            Settings settings,
            TimeSource time) {
        return () -> {
            // The client is created on its first use, and only then are its options known.
            ClientProxy.unwrap(client.get());
            return new RedisStore(
                    vertx, options.of(build.store().redis().clientName().map(String::strip)), settings.store(), time);
        };
    }
}
