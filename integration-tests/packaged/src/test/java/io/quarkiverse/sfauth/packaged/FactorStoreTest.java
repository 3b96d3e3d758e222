package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.quarkiverse.sfauth.account.SfFactorStore;
import io.quarkiverse.sfauth.account.SfFactorStore.Entry;
import io.quarkiverse.sfauth.account.runtime.store.JdbcFactorStore;
import io.quarkiverse.sfauth.support.store.MySqlServer;
import io.quarkiverse.sfauth.support.store.SqlServer;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The factor table on the databases that {@link AccountIT} leaves out. */
class FactorStoreTest {
    @Test
    void onH2() throws SQLException {
        check("jdbc:h2:mem:factors;DB_CLOSE_DELAY=-1");
    }

    @Test
    void onMariaDb() throws SQLException {
        checkOn(MySqlServer.mariaDb());
    }

    @Test
    void onMySql() throws SQLException {
        checkOn(MySqlServer.mySql());
    }

    private static void checkOn(MySqlServer server) throws SQLException {
        try (server) {
            server.start();
            check(server.url());
            server.ask("SET GLOBAL read_only = 1");
            try (AgroalDataSource pool = pool(server.url())) {
                assertThatThrownBy(() -> new JdbcFactorStore(pool, true).find("nobody"))
                        .hasMessageContaining("standby");
            }
        }
    }

    private static void check(String url) throws SQLException {
        try (AgroalDataSource pool = pool(url)) {
            assertThatThrownBy(() -> new JdbcFactorStore(pool, false).find("Ann"))
                    .hasMessageContaining("sf_auth_factors");
            SfFactorStore store = new JdbcFactorStore(pool, true);
            Entry first = new Entry(Long.MIN_VALUE, "李🔑" + "x".repeat(90_000));

            assertThat(List.of(store.insert("Ann", first), store.insert("Ann", first)))
                    .containsExactly(true, false);
            assertThat(store.find("Ann")).contains(first);
            assertThat(Stream.of("ann", "Ann ", "Änn").flatMap(other -> store.find(other).stream()))
                    .isEmpty();
            assertThat(IntStream.range(0, 8)
                            .parallel()
                            .filter(i -> store.replace("Ann", first.version(), new Entry(i, "{}"))))
                    .hasSize(1);
            store.delete("Ann");
            store.delete("Ann");
            assertThat(store.find("Ann")).isEmpty();
        }
    }

    private static AgroalDataSource pool(String url) throws SQLException {
        Class<?> driver = SqlServer.driverOf(url).getClass();
        return AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                .connectionPoolConfiguration(pool -> pool.maxSize(4)
                        .connectionFactoryConfiguration(
                                factory -> factory.jdbcUrl(url).connectionProviderClass(driver))));
    }
}
