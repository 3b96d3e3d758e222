package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.extension.RegisterExtension;

class PostgresUpgradeTest extends UpgradeContract {
    @RegisterExtension
    static final QuarkusUnitTest APP = upgraded(
            "jdbc",
            "quarkus.datasource.jdbc.url",
            "jdbc:postgresql://127.0.0.1:%s/postgres?user=postgres",
            PostgresServer::new,
            postgres -> postgres.ask(fixture("postgresql.sql")));

    PostgresUpgradeTest() {
        super("jdbc");
    }
}
