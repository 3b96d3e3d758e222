package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.support.store.PostgresServer;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PostgresIT extends SharedStoreContract {
    PostgresIT() {
        super(Build.JDBC, new PostgresServer());
    }

    @Test
    void aDatasourceThatCannotWorkStopsTheStartWithItsCure() {
        Map.of(
                        "jdbc.url=",
                        "quarkus.datasource.jdbc.url is not set. Set it",
                        "active=false",
                        "quarkus.datasource.active is false. Set it to true",
                        "jdbc.transaction-requirement=strict",
                        "quarkus.datasource.jdbc.transaction-requirement is strict")
                .forEach((setting, message) -> assertThatThrownBy(
                                () -> start("-Dquarkus.datasource." + setting).close())
                        .hasMessageContaining(message));
    }
}
