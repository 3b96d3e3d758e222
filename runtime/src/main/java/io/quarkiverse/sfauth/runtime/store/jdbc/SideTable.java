package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A table that only one feature needs, and that is made when that is first used. */
final class SideTable {
    /** Makes a table that exists fit for use. */
    interface Upgrade {
        void of(Sql sql) throws SQLException;
    }

    final String name;
    private final String suffix;
    private final String feature;
    private final boolean create;
    private final JdbcAttempts.Work<String> columns;
    private final Upgrade upgrade;
    private volatile boolean ready;

    SideTable(
            StoreSettings settings, String suffix, String feature, JdbcAttempts.Work<String> columns, Upgrade upgrade) {
        this.name = settings.table() + suffix;
        this.suffix = suffix;
        this.feature = feature;
        this.create = settings.createTable();
        this.columns = columns;
        this.upgrade = upgrade;
    }

    void forget() {
        ready = false;
    }

    void ensure(Sql sql) throws SQLException {
        if (ready) {
            return;
        }
        if (!JdbcTable.exists(sql.connection(), name)) {
            if (!create) {
                throw missing(sql, "quarkus.sf-auth.store.jdbc.create-table is false", null);
            }
            try {
                JdbcTable.run(sql, ddl(sql));
            } catch (SQLException e) {
                if (Fault.of(e, sql.dialect()) != Fault.LASTING) {
                    throw e;
                }
                throw missing(sql, "it could not be created", e);
            }
        }
        upgrade.of(sql);
        ready = true;
    }

    /** False if it is missing or barred to us, so that nothing in it can count. It is not made for the asking. */
    boolean isReadable(Sql sql) throws SQLException {
        try {
            if (!ready) {
                sql.query("SELECT 1 FROM " + name + " WHERE 1 = 0", row -> {});
            }
        } catch (SQLException e) {
            // The class of unknown names and missing rights.
            if (String.valueOf(e.getSQLState()).startsWith("42")) {
                return false;
            }
            throw e;
        }
        ensure(sql);
        return true;
    }

    private UnfitStoreException missing(Sql sql, String why, @Nullable Throwable cause) throws SQLException {
        return new UnfitStoreException(
                feature + " needs the table " + name + ", which cannot be read, and " + why
                        + ". Its DDL is in the docs' page stores.adoc, from docs/modules/ROOT/examples/sf_auth_sessions"
                        + suffix + (sql.dialect() == Dialect.MYSQL ? "_mysql" : "") + ".sql: " + ddl(sql),
                cause);
    }

    private String ddl(Sql sql) throws SQLException {
        return "CREATE TABLE IF NOT EXISTS " + name + " (" + columns.with(sql) + ")"
                + (sql.dialect() == Dialect.MYSQL ? " ENGINE = InnoDB CHARACTER SET utf8mb4" : "");
    }
}
