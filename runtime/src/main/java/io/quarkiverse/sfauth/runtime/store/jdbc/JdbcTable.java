package io.quarkiverse.sfauth.runtime.store.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Creates the table on first use, if it is missing. */
final class JdbcTable {
    private static final int ATTEMPTS = 5;

    private final String name;
    private volatile boolean ready;

    JdbcTable(String name, boolean create) {
        this.name = name;
        this.ready = !create;
    }

    void ensure(Connection connection) throws SQLException {
        // An existing table is left alone, so the app's user needs no right to create one.
        if (!ready && !exists(connection)) {
            create(connection);
        }
        ready = true;
    }

    private boolean exists(Connection connection) {
        try (Statement statement = connection.createStatement()) {
            return statement.execute("SELECT session_id FROM " + name + " WHERE 1 = 0");
        } catch (SQLException missing) {
            return false;
        }
    }

    private void create(Connection connection) throws SQLException {
        String index = "CREATE INDEX IF NOT EXISTS " + name.substring(name.indexOf('.') + 1);
        run(
                connection,
                "CREATE TABLE IF NOT EXISTS " + name + " (session_id VARCHAR(64) PRIMARY KEY,"
                        + " user_id VARCHAR(1024) NOT NULL, created_at BIGINT NOT NULL, last_seen_at BIGINT NOT NULL,"
                        + " expires_at BIGINT NOT NULL, user_agent VARCHAR(256) NOT NULL, address VARCHAR(64) NOT NULL)");
        run(connection, index + "_user ON " + name + " (user_id)");
        run(connection, index + "_expiry ON " + name + " (expires_at)");
    }

    /** When nodes start together, IF NOT EXISTS can still collide. By the next attempt the winner has finished. */
    private static void run(Connection connection, String ddl) throws SQLException {
        for (int attempt = 1; ; attempt++) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(ddl);
                return;
            } catch (SQLException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }
}
