package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.support.App;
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
                        "quarkus.datasource.active is false. Set it to true")
                .forEach((setting, message) -> assertThatThrownBy(
                                () -> start("-Dquarkus.datasource." + setting).close())
                        .hasMessageContaining(message));
    }

    @Test
    void aDatasourceThatWarnsOfCallsOutsideTransactionsIsSilentAboutTheStore() {
        try (App other = start("-Dquarkus.datasource.jdbc.transaction-requirement=warn")) {
            assertThat(other.client().signIn(user).get("/private/who").body()).isEqualTo(user);
            assertThat(other.process().output()).doesNotContain("without transaction");
        }
    }
}
