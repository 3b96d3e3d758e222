package io.quarkiverse.sfauth.runtime.store.redis;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkus.arc.DefaultBean;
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
    @DefaultBean
    SfSessionStore store(ChosenClient client, Settings settings, TimeSource time) {
        return new RedisStore(client.get(), settings.store().keyPrefix(), time);
    }
}
