package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.PostgresServer;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.postgresql.ds.PGSimpleDataSource;

class PostgresStoreTest extends JdbcContract {
    private static final PostgresServer SERVER = new PostgresServer();

    @BeforeAll
    static void start() {
        SERVER.start();
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Override
    DataSource database() {
        PGSimpleDataSource database = new PGSimpleDataSource();
        database.setURL(SERVER.url());
        return database;
    }
}
