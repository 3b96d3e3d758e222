package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.account.SfFactorStore;
import io.quarkiverse.sfauth.account.runtime.store.JdbcFactorStore;
import io.quarkiverse.sfauth.account.runtime.store.MemoryFactorStore;
import io.quarkus.arc.properties.IfBuildProperty;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Lets the one native image run without a database too, as {@link EitherStore} does. These classes are not public API. */
@IfBuildProperty(name = "packaged.either-store", stringValue = "true")
public class EitherFactorStore {
    @Produces
    @Singleton
    SfFactorStore store(
            @ConfigProperty(name = "packaged.factors-in-sql", defaultValue = "false") boolean inSql,
            Instance<DataSource> dataSource) {
        return inSql ? new JdbcFactorStore(dataSource.get(), true) : new MemoryFactorStore();
    }
}
