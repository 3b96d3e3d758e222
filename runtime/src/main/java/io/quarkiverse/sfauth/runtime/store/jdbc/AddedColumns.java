package io.quarkiverse.sfauth.runtime.store.jdbc;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Numbers that an earlier release's table has no columns for. Until it has, they read as 0 and cannot be written. */
final class AddedColumns {
    private static final String TYPE = " BIGINT DEFAULT 0 NOT NULL";
    /** An {@code ALTER} that waits for its lock holds up every look-up, so it is not tried with each call. */
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final String table;
    private final boolean mayAlter;
    private final List<String> names;
    private volatile boolean present;
    private long nextTry = System.nanoTime();
    private @Nullable SQLException refusal;

    AddedColumns(String table, boolean mayAlter, String... names) {
        this.table = table;
        this.mayAlter = mayAlter;
        this.names = List.of(names);
    }

    boolean arePresent() {
        return present;
    }

    /** For a row of {@code SELECT *}, which shows the columns as soon as anyone has added them. */
    boolean areIn(ResultSet rows) throws SQLException {
        ResultSetMetaData columns = rows.getMetaData();
        Set<String> found = new HashSet<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            found.add(columns.getColumnLabel(column).toLowerCase(Locale.ROOT));
        }
        boolean all = found.containsAll(names);
        present = all;
        return all;
    }

    /** As {@code CREATE TABLE} lists them. */
    String definitions() {
        return names.stream().map(name -> name + TYPE).collect(joining(", "));
    }

    /** Says whether the table has them afterwards. */
    boolean addIfAllowed(Sql sql) throws SQLException {
        return look(sql) || (mayAlter && alter(sql));
    }

    void require(Sql sql, String feature) throws SQLException {
        if (!present && !addIfAllowed(sql)) {
            throw unfit(sql, feature);
        }
    }

    private synchronized boolean alter(Sql sql) throws SQLException {
        if (!look(sql) && System.nanoTime() - nextTry >= 0) {
            try {
                sql.update(ddl(sql.dialect()));
            } catch (SQLException e) {
                if (sql.connection().isClosed()) {
                    throw e;
                }
                refusal = e;
                nextTry = System.nanoTime() + RETRY_NANOS;
            }
        }
        // Also after a refusal, since another node may have been quicker.
        return look(sql);
    }

    private boolean look(Sql sql) throws SQLException {
        try (Statement statement = sql.connection().createStatement();
                ResultSet none = statement.executeQuery("SELECT * FROM " + table + " WHERE 1 = 0")) {
            return areIn(none);
        }
    }

    private synchronized UnfitStoreException unfit(Sql sql, String feature) {
        return new UnfitStoreException(
                feature + " needs columns that the table " + table + " lacks, and "
                        + (mayAlter ? "they could not be added" : "quarkus.sf-auth.store.jdbc.create-table is false")
                        + ". Run: " + ddl(sql.dialect()),
                refusal);
    }

    private String ddl(Dialect dialect) {
        return "ALTER TABLE " + table
                + (dialect == Dialect.POSTGRESQL || dialect == Dialect.MYSQL
                        ? names.stream()
                                .map(name -> " ADD COLUMN " + name + TYPE)
                                .collect(joining(","))
                        : " ADD (" + definitions() + ")");
    }
}
