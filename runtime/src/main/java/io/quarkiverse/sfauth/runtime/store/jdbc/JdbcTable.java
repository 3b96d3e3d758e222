package io.quarkiverse.sfauth.runtime.store.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Set;

/** Creates the table on first use, if it is missing, and brings one of an earlier release up to date. */
final class JdbcTable {
    private static final int ATTEMPTS = 5;
    private static final Set<Integer> BYTES = Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY);

    final AddedColumns state;

    private final String name;
    private final boolean create;
    private volatile boolean ready;

    JdbcTable(String name, boolean create) {
        this.name = name;
        this.create = create;
        this.state = new AddedColumns(name, create, "generation", "regenerated_at", "refresh_mark");
    }

    boolean isReady() {
        return ready;
    }

    void ensure(Sql sql) throws SQLException {
        if (ready) {
            return;
        }
        boolean mysql = sql.dialect() == Dialect.MYSQL;
        // An existing table is left alone, so the app's user needs no right to create one.
        if (create && !exists(sql.connection(), name)) {
            if (mysql) {
                createInMySql(sql.connection());
            } else {
                create(sql.connection());
            }
        }
        if (mysql && !idsAreBytes(sql.connection())) {
            makeIdsBytes(sql.connection());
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

    private boolean idsAreBytes(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("SELECT session_id, user_id FROM " + name + " WHERE 1 = 0")) {
            return BYTES.contains(none.getMetaData().getColumnType(1))
                    && BYTES.contains(none.getMetaData().getColumnType(2));
        }
    }

    /** A table made from PostgreSQL's DDL would let one user list and end the sessions of another. */
    private void makeIdsBytes(Connection connection) throws SQLException {
        String ddl = "ALTER TABLE " + name
                + " MODIFY session_id VARBINARY(64) NOT NULL, MODIFY user_id VARBINARY(1024) NOT NULL";
        if (!create) {
            throw new SQLException("The ids in " + name + " are text, which does not compare exactly. Run: " + ddl);
        }
        run(connection, ddl);
    }

    private void createInMySql(Connection connection) throws SQLException {
        run(
                connection,
                "CREATE TABLE IF NOT EXISTS " + name + " (session_id VARBINARY(64) PRIMARY KEY,"
                        + " user_id VARBINARY(1024) NOT NULL, created_at BIGINT NOT NULL, last_seen_at BIGINT NOT NULL,"
                        + " expires_at BIGINT NOT NULL, user_agent VARCHAR(256) NOT NULL, address VARCHAR(64) NOT NULL, "
                        + state.definitions()
                        + ", INDEX by_user (user_id(255)), INDEX by_expiry (expires_at)) ENGINE = InnoDB CHARACTER SET utf8mb4");
    }

    private void create(Connection connection) throws SQLException {
        String index = "CREATE INDEX IF NOT EXISTS " + name.substring(name.indexOf('.') + 1);
        run(
                connection,
                "CREATE TABLE IF NOT EXISTS " + name + " (session_id VARCHAR(64) PRIMARY KEY,"
                        + " user_id VARCHAR(1024) NOT NULL, created_at BIGINT NOT NULL, last_seen_at BIGINT NOT NULL,"
                        + " expires_at BIGINT NOT NULL, user_agent VARCHAR(256) NOT NULL, address VARCHAR(64) NOT NULL, "
                        + state.definitions() + ")");
        run(connection, index + "_user ON " + name + " (user_id)");
        run(connection, index + "_expiry ON " + name + " (expires_at)");
    }

    /** When nodes start together, IF NOT EXISTS can still collide. By the next attempt the winner has finished. */
    static void run(Connection connection, String ddl) throws SQLException {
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
