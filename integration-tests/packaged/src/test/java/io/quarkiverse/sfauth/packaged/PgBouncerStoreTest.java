package io.quarkiverse.sfauth.packaged;

import static org.junit.jupiter.api.Assumptions.abort;

import io.agroal.api.configuration.AgroalConnectionFactoryConfiguration.TransactionIsolation;
import io.quarkiverse.sfauth.support.store.PgBouncer;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import java.sql.Connection;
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

    /** In transaction mode, that would reach every client of PgBouncer. */
    @Override
    void switchTo(Connection connection, String schema) {
        abort("PgBouncer keeps no schema for a connection");
    }
}
