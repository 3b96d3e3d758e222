package io.quarkiverse.sfauth.runtime.store.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Creates the table on first use, if it is missing, and brings one of an earlier release up to date. */
final class JdbcTable {
    private static final int ATTEMPTS = 5;

    final AddedColumns state;

    private final String name;
    private final boolean create;
    private final List<SideTable> sideTables = new CopyOnWriteArrayList<>();
    private volatile boolean ready;

    JdbcTable(String name, boolean create) {
        this.name = name;
        this.create = create;
        this.state = new AddedColumns(name, create, "generation", "regenerated_at", "refresh_mark");
    }

    boolean isReady() {
        return ready;
    }

    void register(SideTable side) {
        sideTables.add(side);
    }

    /** A table has been dropped or replaced, so each is looked at again before its next use. */
    void forget() {
        ready = false;
        sideTables.forEach(SideTable::forget);
    }

    void ensure(Sql sql) throws SQLException {
        if (ready) {
            return;
        }
        // An existing table is left alone, so the app's user needs no right to create one.
        if (create && !exists(sql.connection(), name)) {
            if (sql.dialect() == Dialect.MYSQL) {
                createInMySql(sql);
            } else {
                create(sql);
            }
        }
        if (TextIds.areIn(sql, name, "session_id", "user_id")) {
            String ddl = TextIds.cure(name, "session_id", "user_id");
            if (!create) {
                throw new SQLException(TextIds.complaint(name, ddl));
            }
            run(sql, ddl);
        }
        state.addIfAllowed(sql);
        ready = true;
    }

    static boolean exists(Connection connection, String name) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return statement.execute("SELECT 1 FROM " + name + " WHERE 1 = 0");
        } catch (SQLException missing) {
            if (connection.isClosed()) {
                throw missing;
            }
            return false;
        }
    }

    private void createInMySql(Sql sql) throws SQLException {
        run(
                sql,
                "CREATE TABLE IF NOT EXISTS " + name + " (session_id VARBINARY(64) PRIMARY KEY,"
                        + " user_id VARBINARY(1024) NOT NULL, created_at BIGINT NOT NULL, last_seen_at BIGINT NOT NULL,"
                        + " expires_at BIGINT NOT NULL, user_agent VARCHAR(256) NOT NULL, address VARCHAR(64) NOT NULL, "
                        + state.definitions()
                        + ", INDEX by_user (user_id(255)), INDEX by_expiry (expires_at)) ENGINE = InnoDB CHARACTER SET utf8mb4");
    }

    private void create(Sql sql) throws SQLException {
        String index = "CREATE INDEX IF NOT EXISTS " + name.substring(name.indexOf('.') + 1);
        run(
                sql,
                "CREATE TABLE IF NOT EXISTS " + name + " (session_id VARCHAR(64) PRIMARY KEY,"
                        + " user_id VARCHAR(1024) NOT NULL, created_at BIGINT NOT NULL, last_seen_at BIGINT NOT NULL,"
                        + " expires_at BIGINT NOT NULL, user_agent VARCHAR(256) NOT NULL, address VARCHAR(64) NOT NULL, "
                        + state.definitions() + ")");
        run(sql, index + "_user ON " + name + " (user_id)");
        run(sql, index + "_expiry ON " + name + " (expires_at)");
    }

    /** When nodes start together, IF NOT EXISTS can still collide. By the next attempt the winner has finished. */
    static void run(Sql sql, String ddl) throws SQLException {
        for (int attempt = 1; ; attempt++) {
            try {
                sql.update(ddl);
                return;
            } catch (SQLException e) {
                if (attempt == ATTEMPTS || Fault.isLockTimeout(e)) {
                    throw e;
                }
            }
        }
    }
}
