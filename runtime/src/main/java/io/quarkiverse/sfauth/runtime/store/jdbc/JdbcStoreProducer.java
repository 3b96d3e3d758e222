package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.SfAuthBuildConfig;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.store.SharedStore;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import javax.sql.DataSource;

/** The store for {@code store.type=jdbc}. */
public final class JdbcStoreProducer {
    @Produces
    @Singleton
    SharedStore store(
            @Any Instance<DataSource> dataSources, SfAuthBuildConfig build, Settings settings, TimeSource time) {
        Optional<String> name = build.store().jdbc().datasource().map(String::strip);
        return () -> new JdbcStore(ChosenDataSource.among(dataSources, name), settings.store(), time);
    }
}
