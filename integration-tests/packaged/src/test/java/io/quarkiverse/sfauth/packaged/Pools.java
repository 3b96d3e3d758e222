package io.quarkiverse.sfauth.packaged;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalDataSourceListener;
import io.agroal.api.configuration.AgroalConnectionFactoryConfiguration.TransactionIsolation;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.TransactionRequirement;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.quarkiverse.sfauth.support.store.SqlServer;
import java.sql.SQLException;

/** Connection pools, as an app has them. */
final class Pools {
    private Pools() {}

    static AgroalDataSource of(String url, TransactionIsolation isolation) {
        return of(url, isolation, TransactionRequirement.OFF);
    }

    static AgroalDataSource of(
            String url,
            TransactionIsolation isolation,
            TransactionRequirement requirement,
            AgroalDataSourceListener... listeners) {
        try {
            Class<?> driver = SqlServer.driverOf(url).getClass();
            return AgroalDataSource.from(
                    new AgroalDataSourceConfigurationSupplier()
                            .connectionPoolConfiguration(pool -> pool.maxSize(10)
                                    .transactionRequirement(requirement)
                                    .connectionFactoryConfiguration(factory -> factory.connectionProviderClass(driver)
                                            .jdbcUrl(url)
                                            .jdbcTransactionIsolation(isolation))),
                    listeners);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
