package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Server data, in a table that is made on first use. Its foreign key ends a row with its session, whichever node or version does that. The table is a stored format. */
final class JdbcBlobs {

    private static final String LIVE = " s.session_id = ? AND s.user_id = ? AND s.expires_at > ?";
    /** More than a write takes beside its blob. */
    private static final int STATEMENT_BYTES = 4096;

    private final JdbcWorkers workers;
    private final String sessions;
    private final String table;
    private final SideTable side;
    private final TimeSource time;

    JdbcBlobs(JdbcWorkers workers, JdbcTable sessionsTable, StoreSettings settings, TimeSource time) {
        this.workers = workers;
        this.sessions = settings.table();
        this.side = new SideTable(settings, "_data", "SfServerData", this::columns, sql -> {});
        sessionsTable.register(side);
        this.table = side.name;
        this.time = time;
    }

    Uni<Optional<Blob>> read(SfSessionInfo session) {
        return workers.run(session.userId(), sql -> {
            side.ensure(sql);
            return read(sql, session);
        });
    }

    Uni<Boolean> write(SfSessionInfo session, long expected, Blob next) {
        AtomicInteger unanswered = new AtomicInteger();
        return workers.run(session.userId(), sql -> {
            side.ensure(sql);
            int size = next.sealed().length;
            long packet = maxPacket(sql, size);
            if (size > packet) {
                throw tooLarge(size, packet, null);
            }
            unanswered.incrementAndGet();
            try {
                if (swap(sql, session, expected, next)) {
                    return true;
                }
            } catch (SQLException e) {
                if (Fault.isRollback(e)) {
                    unanswered.decrementAndGet();
                }
                // Drivers escape the bytes, to twice the size at most. The server may just hang up on such a packet.
                if (2L * size + STATEMENT_BYTES > packet && Fault.mayBeTooLarge(e)) {
                    throw tooLarge(size, packet, e);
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

    private static long maxPacket(Sql sql, int size) throws SQLException {
        AtomicLong max = new AtomicLong(Long.MAX_VALUE);
        if (sql.dialect() == Dialect.MYSQL && size > STATEMENT_BYTES) {
            sql.query("SELECT @@max_allowed_packet", row -> max.set(row.getLong(1)));
        }
        return max.get();
    }

    private static UnfitStoreException tooLarge(int size, long packet, @Nullable SQLException cause) {
        return new UnfitStoreException(
                "Server data of " + size + " bytes does not fit the database's max_allowed_packet of " + packet
                        + ". Set that to over twice quarkus.sf-auth.session.server-data.max-size",
                cause);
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

    /** With such a table, the group would refuse to delete sessions too. */
    private static void refuseManyPrimaries(Sql sql) throws SQLException {
        sql.query("SHOW GLOBAL VARIABLES LIKE 'group_replication_enforce_update_everywhere_checks'", row -> {
            if (row.getString(2).equals("ON")) {
                throw new UnfitStoreException(
                        "SfServerData needs a cascading foreign key, which Group Replication refuses with many"
                                + " primaries. Run the group in single-primary mode",
                        null);
            }
        });
    }

    private String columns(Sql sql) throws SQLException {
        Dialect dialect = sql.dialect();
        if (dialect == Dialect.MYSQL) {
            refuseManyPrimaries(sql);
        }
        String bytes = switch (dialect) {
            case POSTGRESQL -> "BYTEA";
            case MYSQL -> "LONGBLOB";
            case H2, STANDARD -> "VARBINARY";
        };
        return "session_id " + (dialect == Dialect.MYSQL ? "VARBINARY" : "VARCHAR")
                + "(64) PRIMARY KEY, version BIGINT NOT NULL, sealed " + bytes
                + " NOT NULL, FOREIGN KEY (session_id) REFERENCES " + sessions
                + " (session_id) ON DELETE CASCADE ON UPDATE CASCADE";
    }
}
