package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.store.jdbc.JdbcStore;
import io.quarkiverse.sfauth.runtime.store.redis.RedisStore;
import io.quarkus.arc.properties.IfBuildProperty;
import io.vertx.core.Vertx;
import io.vertx.redis.client.RedisOptions;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Lets one native image run both shared stores, because {@code store.type} is fixed at build time and each image takes
 * five minutes. Apps should set {@code store.type}: these classes are not public API.
 */
@IfBuildProperty(name = "packaged.either-store", stringValue = "true")
public class EitherStore {
    @Produces
    @Singleton
    SfSessionStore store(
            @ConfigProperty(name = "quarkus.redis.hosts") Optional<String> redisHosts,
            Vertx vertx,
            Instance<DataSource> dataSource,
            Settings settings,
            TimeSource time) {
        return redisHosts.isPresent()
                ? new RedisStore(
                        vertx, new RedisOptions().setConnectionString(redisHosts.get()), settings.store(), time)
                : new JdbcStore(dataSource.get(), settings.store(), time);
    }
}
