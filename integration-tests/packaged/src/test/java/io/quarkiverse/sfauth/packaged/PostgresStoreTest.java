package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.store.PostgresServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;

class PostgresStoreTest extends JdbcContract {
    @AutoClose
    private final PostgresServer server = new PostgresServer();

    @BeforeAll
    void start() {
        server.start();
    }

    @Override
    String url() {
        return server.url();
    }
}
