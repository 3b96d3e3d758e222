package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalPoolInterceptor;
import io.agroal.api.cache.ConnectionCache;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.TransactionRequirement;
import io.agroal.api.configuration.supplier.AgroalConnectionPoolConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.transaction.TransactionIntegration;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jboss.logging.Logger;

/**
 * Makes a pool that connects as the app's does. The app's own connections will not do: Agroal does not reset their
 * schema, so they come back in that of a tenant, and the app may use them all up or require a transaction for each.
 */
final class OwnPool {
    private static final int SET_UP_MILLIS = 5000;

    private OwnPool() {}

    static AgroalDataSource like(AgroalDataSource apps, int maxSize) {
        AgroalConnectionPoolConfiguration model = apps.getConfiguration().connectionPoolConfiguration();
        try {
            AgroalDataSource pool = AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                    .dataSourceImplementation(apps.getConfiguration().dataSourceImplementation())
                    .connectionPoolConfiguration(new AgroalConnectionPoolConfigurationSupplier(model)
                            // The model's cache holds the app's connections.
                            .connectionCache(ConnectionCache.none())
                            .transactionIntegration(TransactionIntegration.none())
                            .transactionRequirement(TransactionRequirement.OFF)
                            // Not every kind of database has a sorter, and a closed connection must leave the pool.
                            .exceptionSorter(failure -> Fault.isHangUp(failure)
                                    || model.exceptionSorter().isFatal(failure))
                            .recoveryEnable(false)
                            .initialSize(0)
                            .minSize(0)
                            .maxSize(Math.min(maxSize, model.maxSize()))));
            List<AgroalPoolInterceptor> interceptors = new ArrayList<>(interceptorsOf(apps));
            interceptors.add(new ShortLockWaits());
            pool.setPoolInterceptors(interceptors);
            return pool;
        } catch (SQLException e) {
            throw new IllegalStateException("Could not make a connection pool for the session store", e);
        }
    }

    private static List<AgroalPoolInterceptor> interceptorsOf(AgroalDataSource pool) {
        try {
            return pool.getPoolInterceptors();
        } catch (NullPointerException none) {
            // Agroal wraps a list that is null until an interceptor is set.
            return List.of();
        }
    }

    private static final class ShortLockWaits implements AgroalPoolInterceptor {
        @Override
        public void onConnectionCreate(Connection connection) {
            try (Statement statement = connection.createStatement()) {
                String setting = Dialect.of(connection).shortLockWaits();
                if (setting != null) {
                    // This is the pool's only thread.
                    int usual = connection.getNetworkTimeout();
                    connection.setNetworkTimeout(Runnable::run, SET_UP_MILLIS);
                    statement.execute(setting);
                    connection.setNetworkTimeout(Runnable::run, usual);
                }
            } catch (SQLException e) {
                Logger.getLogger(OwnPool.class).debug("Could not shorten a connection's waits for locks", e);
            }
        }
    }
}
