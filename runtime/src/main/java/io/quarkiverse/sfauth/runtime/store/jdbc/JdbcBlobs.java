package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Server data, in a table that is made on first use. Its foreign key ends or moves a row with its session, whichever node or version does that. The table is a stored format. */
final class JdbcBlobs {

    private static final String LIVE = " s.session_id = ? AND s.user_id = ? AND s.expires_at > ?";

    private final JdbcWorkers workers;
    private final String sessions;
    private final String table;
    private final SideTable side;
    private final TimeSource time;

    JdbcBlobs(JdbcWorkers workers, StoreSettings settings, TimeSource time) {
        this.workers = workers;
        this.sessions = settings.table();
        this.side = new SideTable(settings, "_data", "SfServerData", this::columns);
        this.table = side.name;
        this.time = time;
    }

    Uni<Optional<Blob>> read(SfSessionInfo session) {
        return workers.run(sql -> {
            side.ensure(sql);
            return read(sql, session);
        });
    }

    Uni<Boolean> write(SfSessionInfo session, long expected, Blob next) {
        AtomicInteger unanswered = new AtomicInteger();
        return workers.run(sql -> {
            side.ensure(sql);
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

    private String columns(Dialect dialect) {
        String bytes = switch (dialect) {
            case POSTGRESQL -> "BYTEA";
            case MYSQL -> "LONGBLOB";
            case STANDARD -> "VARBINARY";
        };
        return "session_id " + (dialect == Dialect.MYSQL ? "VARBINARY" : "VARCHAR")
                + "(64) PRIMARY KEY, version BIGINT NOT NULL, sealed " + bytes
                + " NOT NULL, FOREIGN KEY (session_id) REFERENCES " + sessions
                + " (session_id) ON DELETE CASCADE ON UPDATE CASCADE";
    }
}
