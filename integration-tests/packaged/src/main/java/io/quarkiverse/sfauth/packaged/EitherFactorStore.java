package io.quarkiverse.sfauth.packaged;

import org.eclipse.microprofile.config.inject.ConfigProperty;
import javax.sql.DataSource;
import io.quarkus.arc.properties.IfBuildProperty;
import jakarta.enterprise.inject.Instance;
import io.quarkiverse.sfauth.account.runtime.store.JdbcFactorStore;
import io.quarkiverse.sfauth.account.runtime.store.MemoryFactorStore;
import jakarta.enterprise.inject.Produces;
import io.quarkiverse.sfauth.account.SfFactorStore;
import jakarta.inject.Singleton;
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
