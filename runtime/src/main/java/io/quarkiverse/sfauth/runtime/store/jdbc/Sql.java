package io.quarkiverse.sfauth.runtime.store.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs statements on one connection, in its dialect. */
record Sql(Connection connection, Dialect dialect) {
    /** By reflection, since the app may have no PostgreSQL driver. */
    private static final @Nullable Method PREPARE_THRESHOLD = findPrepareThreshold();

    /** A session's or a user's id, which must compare exactly. */
    record Id(String text) {}

    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    /** Gives the number of rows. It waits only briefly for a lock. */
    int update(String sql, Object... values) throws SQLException {
        if (dialect != Dialect.POSTGRESQL) {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                return bind(statement, values).executeUpdate();
            }
        }
        // The driver sends both at once, as one transaction, with which the setting ends.
        try (PreparedStatement statement = connection.prepareStatement(
                "SELECT set_config('lock_timeout', '" + Dialect.LOCK_WAIT_MILLIS + "', true); " + sql)) {
            bind(statement, values).execute();
            statement.getMoreResults();
            return statement.getUpdateCount();
        }
    }

    void query(String sql, RowReader reader, Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql);
                ResultSet rows = bind(statement, values).executeQuery()) {
            while (rows.next()) {
                reader.read(rows);
            }
        }
    }

    /** What follows a column to say that it is among the ids. It takes {@link #valuesOf} them. */
    String among(List<String> ids) {
        return dialect == Dialect.POSTGRESQL ? " = ANY (?)" : " IN (?" + ", ?".repeat(ids.size() - 1) + ")";
    }

    Object[] valuesOf(List<String> ids) throws SQLException {
        return dialect == Dialect.POSTGRESQL
                ? new Object[] {connection.createArrayOf("varchar", ids.toArray())}
                : ids.stream().map(Id::new).toArray();
    }

    String id(ResultSet row, int column) throws SQLException {
        return dialect == Dialect.MYSQL ? new String(row.getBytes(column), UTF_8) : row.getString(column);
    }

    private PreparedStatement bind(PreparedStatement statement, Object... values) throws SQLException {
        if (dialect == Dialect.POSTGRESQL) {
            keepUnnamed(statement);
        }
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value instanceof Id id) {
                value = dialect == Dialect.MYSQL ? id.text().getBytes(UTF_8) : id.text();
            }
            statement.setObject(i + 1, value);
        }
        return statement;
    }

    /** Behind PgBouncer, the name that the driver gives to a frequent statement may be another client's, or unknown. */
    private static void keepUnnamed(PreparedStatement statement) throws SQLException {
        if (PREPARE_THRESHOLD != null && statement.isWrapperFor(PREPARE_THRESHOLD.getDeclaringClass())) {
            try {
                PREPARE_THRESHOLD.invoke(statement.unwrap(PREPARE_THRESHOLD.getDeclaringClass()), 0);
            } catch (ReflectiveOperationException e) {
                throw new SQLException(e);
            }
        }
    }

    private static @Nullable Method findPrepareThreshold() {
        try {
            return Class.forName(
                            "org.postgresql.PGStatement",
                            false,
                            Thread.currentThread().getContextClassLoader())
                    .getMethod("setPrepareThreshold", int.class);
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }
}
