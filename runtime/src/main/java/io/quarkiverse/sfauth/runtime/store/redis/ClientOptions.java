package io.quarkiverse.sfauth.runtime.store.redis;

import io.quarkus.redis.client.RedisOptionsCustomizer;
import io.vertx.redis.client.RedisOptions;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Notes the options that Quarkus makes for each Redis client, so that our connections are set up as the app's are. */
@Singleton
public final class ClientOptions implements RedisOptionsCustomizer {
    private final Map<String, RedisOptions> byClient = new ConcurrentHashMap<>();

    /** The same object goes on to the app's own customizers, so their changes count too. */
    @Override
    public void customize(String clientName, RedisOptions options) {
        byClient.put(clientName, options);
    }

    /** Of a client that has been created. */
    public RedisOptions of(Optional<String> name) {
        return Objects.requireNonNull(byClient.get(name.orElse("<default>")));
    }
}
