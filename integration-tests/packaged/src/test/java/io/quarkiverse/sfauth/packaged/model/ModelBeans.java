package io.quarkiverse.sfauth.packaged.model;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.store.jdbc.JdbcStore;
import io.quarkiverse.sfauth.runtime.store.redis.RedisStore;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.Vertx;
import io.vertx.redis.client.RedisOptions;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The clock and the store of a node under the model test. */
@Singleton
public class ModelBeans {
    static final AtomicLong NOW = new AtomicLong(System.currentTimeMillis());

    @Produces
    @Singleton
    TimeSource clock() {
        return NOW::get;
    }

    @Produces
    @Singleton
    ObservedStore store(
            @ConfigProperty(name = "quarkus.redis.hosts") Optional<String> redis,
            Vertx vertx,
            Instance<DataSource> dataSource,
            Settings settings,
            TimeSource time) {
        return redis.isPresent()
                ? new ObservedStore(new RedisStore(
                        vertx, new RedisOptions().setConnectionString(redis.get()), settings.store(), time))
                : new ObservedStore(new JdbcStore(dataSource.get(), settings.store(), time));
    }

    /** So that the store can tell a second click from a repeat in the background. */
    void markRequests(@Observes Filters filters) {
        filters.register(
                context -> {
                    Vertx.currentContext().putLocal(ObservedStore.IN_REQUEST, true);
                    context.next();
                },
                1000);
    }

    void signedOut(@Observes SfAuthEvent.SignedOut event, ObservedStore store) {
        store.note("SignedOut " + event.session().id());
    }

    void revoked(@Observes SfAuthEvent.Revoked event, ObservedStore store) {
        store.note(event.sessionId()
                .map(id -> "Revoked " + id)
                .orElseGet(() -> "RevokedAll " + event.userId().orElseThrow()));
    }
}
