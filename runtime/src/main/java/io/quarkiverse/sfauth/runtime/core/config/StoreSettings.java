package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkus.runtime.LaunchMode;
import java.time.Duration;

/** How the store is used. Which one it is, {@link StoreType} says. */
public record StoreSettings(
        Duration cacheTtl,
        Duration timeout,
        String keyPrefix,
        String table,
        boolean createTable,
        boolean survivesRestart) {
    static StoreSettings read(SfAuthConfig.StoreConfig config) {
        return new StoreSettings(
                Values.between("store.cache-ttl", config.cacheTtl(), Duration.ZERO, "1S"),
                Values.positive("store.timeout", config.timeout(), "2S"),
                Values.matching(
                        "store.redis.key-prefix",
                        config.redis().keyPrefix(),
                        "[^{}]+",
                        "must have no braces, which choose the slot in Redis Cluster",
                        "shop:sf-auth:"),
                // The name goes into SQL, and PostgreSQL cuts the index names made from it at 63 characters.
                Values.matching(
                        "store.jdbc.table",
                        config.jdbc().table(),
                        "([A-Za-z_]\\w*\\.)?[A-Za-z_]\\w{0,49}",
                        "must be a plain SQL name of up to 50 characters",
                        "sf_auth_sessions"),
                config.jdbc().createTable(),
                // So that stopping dev mode signs nobody out. Its stand-in lets anyone be anyone anyway.
                config.memory().surviveRestart().orElse(LaunchMode.current().isDev()));
    }
}
