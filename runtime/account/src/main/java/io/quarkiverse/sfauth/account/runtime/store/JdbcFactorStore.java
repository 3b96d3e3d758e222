package io.quarkiverse.sfauth.account.runtime.store;

import io.quarkiverse.sfauth.account.SfFactorStore;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;

/** One row for each user. Its key is a hash of the id, which compares exactly under every collation. */
public final class JdbcFactorStore implements SfFactorStore {
    private static final int NETWORK_TIMEOUT_MILLIS = 5000;
    private static final int CREATE_ATTEMPTS = 3;
    private static final int MARIADB_RECORD_CHANGED = 1020;

    private interface Work<T> {
        T run(Connection connection) throws SQLException;
    }

    private final DataSource source;
    /** False once the table has been seen: one that goes missing must not come back empty. */
    private volatile boolean mayCreate;

    public JdbcFactorStore(DataSource source, boolean createTable) {
        this.source = source;
        this.mayCreate = createTable;
    }

    @Override
    public Optional<Entry> find(String userId) {
        return connected(connection -> {
            refuseStandby(connection);
            try (PreparedStatement select =
                    connection.prepareStatement("SELECT version, factors FROM sf_auth_factors WHERE user_hash = ?")) {
                select.setString(1, Sha256.hexOf(userId));
                try (ResultSet row = select.executeQuery()) {
                    return row.next() ? Optional.of(new Entry(row.getLong(1), row.getString(2))) : Optional.empty();
                }
            }
        });
    }

    @Override
    public boolean insert(String userId, Entry entry) {
        return writeUnlessOvertaken(
                "INSERT INTO sf_auth_factors (user_hash, version, factors) VALUES (?, ?, ?)",
                Sha256.hexOf(userId),
                entry.version(),
                entry.data());
    }

    @Override
    public boolean replace(String userId, long version, Entry entry) {
        return writeUnlessOvertaken(
                "UPDATE sf_auth_factors SET version = ?, factors = ? WHERE user_hash = ? AND version = ?",
                entry.version(),
                entry.data(),
                Sha256.hexOf(userId),
                version);
    }

    @Override
    public void delete(String userId) {
        connected(connection ->
                write(connection, "DELETE FROM sf_auth_factors WHERE user_hash = ?", Sha256.hexOf(userId)));
    }

    private boolean writeUnlessOvertaken(String sql, Object... values) {
        return connected(connection -> {
            try {
                return write(connection, sql, values) == 1;
            } catch (SQLException e) {
                // A duplicate key, or a conflict under snapshot isolation.
                String state = String.valueOf(e.getSQLState());
                if (state.startsWith("23") || state.equals("40001") || e.getErrorCode() == MARIADB_RECORD_CHANGED) {
                    return false;
                }
                throw e;
            }
        });
    }

    private static int write(Connection connection, String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            return statement.executeUpdate();
        }
    }

    private <T> T connected(Work<T> work) {
        try (Connection connection = source.getConnection()) {
            connection.setAutoCommit(true);
            int usualTimeout = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, NETWORK_TIMEOUT_MILLIS);
            try {
                if (mayCreate) {
                    createIfMissing(connection);
                    mayCreate = false;
                }
                return work.run(connection);
            } finally {
                // The pool may be the app's too.
                if (!connection.isClosed()) {
                    connection.setNetworkTimeout(Runnable::run, usualTimeout);
                }
            }
        } catch (SQLException e) {
            throw new IllegalStateException("The table sf_auth_factors cannot be used: " + e.getMessage(), e);
        }
    }

    /** A standby may not yet know of a user's first factor. */
    private static void refuseStandby(Connection connection) throws SQLException {
        String query = isMySql(connection)
                ? "SELECT 1 FROM DUAL WHERE CAST(@@global.read_only AS CHAR) NOT IN ('0', 'OFF')"
                : product(connection).equals("PostgreSQL") ? "SELECT 1 WHERE pg_is_in_recovery()" : null;
        if (query != null) {
            try (Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery(query)) {
                if (row.next()) {
                    throw new SQLException("The database is a standby, and not the primary");
                }
            }
        }
    }

    /** It looks first, so that a user without the right to create can work. Nodes that start together may collide. */
    private static void createIfMissing(Connection connection) throws SQLException {
        boolean mySql = isMySql(connection);
        String ddl = "CREATE TABLE IF NOT EXISTS sf_auth_factors (user_hash VARCHAR(64) PRIMARY KEY,"
                + " version BIGINT NOT NULL, factors "
                + (mySql ? "MEDIUMTEXT NOT NULL) ENGINE = InnoDB CHARACTER SET utf8mb4" : "VARCHAR(100000) NOT NULL)");
        for (int attempt = 0; ; attempt++) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(attempt == 0 ? "SELECT 1 FROM sf_auth_factors WHERE 1 = 0" : ddl);
                return;
            } catch (SQLException e) {
                if (attempt == CREATE_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private static boolean isMySql(Connection connection) throws SQLException {
        return List.of("MySQL", "MariaDB").contains(product(connection));
    }

    private static String product(Connection connection) throws SQLException {
        return connection.getMetaData().getDatabaseProductName();
    }
}
