package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.store.UnfitStoreException;
import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Server data, in a table that is made on first use. Its foreign key ends or moves a row with its session, whichever node or version does that. The table is a stored format. */
final class JdbcBlobs {

    private static final String LIVE = " s.session_id = ? AND s.user_id = ? AND s.expires_at > ?";

    private final JdbcWorkers workers;
    private final String sessions;
    private final String table;
    private final boolean create;
    private final TimeSource time;
    private volatile boolean ready;

    JdbcBlobs(JdbcWorkers workers, StoreSettings settings, TimeSource time) {
        this.workers = workers;
        this.sessions = settings.table();
        this.table = sessions + "_data";
        this.create = settings.createTable();
        this.time = time;
    }

    Uni<Optional<Blob>> read(SfSessionInfo session) {
        return workers.run(sql -> {
            ensure(sql);
            return read(sql, session);
        });
    }

    Uni<Boolean> write(SfSessionInfo session, long expected, Blob next) {
        AtomicInteger unanswered = new AtomicInteger();
        return workers.run(sql -> {
            ensure(sql);
            unanswered.incrementAndGet();
            try {
                if (swap(sql, session, expected, next)) {
                    return true;
                }
            } catch (SQLException e) {
                if (Fault.isRollback(e)) {
                    unanswered.decrementAndGet();
                }
                if (!Fault.isConstraint(e)) {
                    throw e;
                }
            }
            if (unanswered.decrementAndGet() == 0) {
                return false;
            }
            // An earlier try may have got through, and "false" would have the change made twice.
            if (read(sql, session)
                    .filter(stored -> stored.version() == next.version())
                    .isEmpty()) {
                throw new SQLException("It is unknown whether a write of server data was made");
            }
            return true;
        });
    }

    private Optional<Blob> read(Sql sql, SfSessionInfo session) throws SQLException {
        List<Blob> found = new ArrayList<>();
        sql.query(
                "SELECT d.version, d.sealed FROM " + table + " d JOIN " + sessions
                        + " s ON s.session_id = d.session_id WHERE" + LIVE,
                row -> found.add(new Blob(row.getLong(1), row.getBytes(2))),
                new Sql.Id(session.id()),
                new Sql.Id(session.userId()),
                time.now());
        return found.stream().findFirst();
    }

    private boolean swap(Sql sql, SfSessionInfo session, long expected, Blob next) throws SQLException {
        Sql.Id id = new Sql.Id(session.id());
        Sql.Id user = new Sql.Id(session.userId());
        String ifLive = " FROM " + sessions + " s WHERE" + LIVE;
        int rows = expected == 0
                ? sql.update(
                        "INSERT INTO " + table + " (session_id, version, sealed) SELECT s.session_id, ?, ?" + ifLive,
                        next.version(),
                        next.sealed(),
                        id,
                        user,
                        time.now())
                : sql.update(
                        "UPDATE " + table
                                + " SET version = ?, sealed = ? WHERE session_id = ? AND version = ? AND EXISTS (SELECT 1"
                                + ifLive + ")",
                        next.version(),
                        next.sealed(),
                        id,
                        expected,
                        id,
                        user,
                        time.now());
        return rows > 0;
    }

    private void ensure(Sql sql) throws SQLException {
        if (!ready && !JdbcTable.exists(sql.connection(), table)) {
            if (!create) {
                throw missing(sql, "quarkus.sf-auth.store.jdbc.create-table is false", null);
            }
            try {
                JdbcTable.run(sql.connection(), ddl(sql.dialect()));
            } catch (SQLException e) {
                if (Fault.of(e, sql.dialect()) != Fault.LASTING) {
                    throw e;
                }
                throw missing(sql, "it could not be created", e);
            }
        }
        ready = true;
    }

    private UnfitStoreException missing(Sql sql, String why, @Nullable Throwable cause) {
        return new UnfitStoreException(
                "SfServerData needs the table " + table + ", which cannot be read, and " + why
                        + ". Its DDL is in the docs' page stores.adoc, from docs/modules/ROOT/examples/sf_auth_sessions_data"
                        + (sql.dialect() == Dialect.MYSQL ? "_mysql" : "") + ".sql: " + ddl(sql.dialect()),
                cause);
    }

    private String ddl(Dialect dialect) {
        String bytes = switch (dialect) {
            case POSTGRESQL -> "BYTEA";
            case MYSQL -> "LONGBLOB";
            case STANDARD -> "VARBINARY";
        };
        boolean mysql = dialect == Dialect.MYSQL;
        return "CREATE TABLE IF NOT EXISTS " + table + " (session_id " + (mysql ? "VARBINARY" : "VARCHAR")
                + "(64) PRIMARY KEY, version BIGINT NOT NULL, sealed " + bytes
                + " NOT NULL, FOREIGN KEY (session_id) REFERENCES " + sessions
                + " (session_id) ON DELETE CASCADE ON UPDATE CASCADE)" + (mysql ? " ENGINE = InnoDB" : "");
    }
}
