package io.quarkiverse.sfauth.packaged;

import io.agroal.api.configuration.AgroalConnectionFactoryConfiguration.TransactionIsolation;
import io.quarkiverse.sfauth.support.store.PgBouncer;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;

class PgBouncerStoreTest extends JdbcContract {
    @AutoClose
    private final PostgresServer server = new PostgresServer();

    @AutoClose
    private PgBouncer bouncer;

    @BeforeAll
    void start() {
        bouncer = new PgBouncer(server);
        server.start();
        bouncer.start();
    }

    @Override
    String url() {
        return bouncer.url();
    }

    @Override
    TransactionIsolation isolation() {
        return TransactionIsolation.SERIALIZABLE;
    }
}
