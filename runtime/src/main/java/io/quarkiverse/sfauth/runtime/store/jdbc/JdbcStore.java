package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** Keeps a row for each live session. The table is a stored format. */
public final class JdbcStore implements SfSessionStore, AutoCloseable {
    private static final long SWEEP_EVERY_MILLIS = 5 * 60_000;

    private final JdbcWorkers workers;
    private final JdbcLookups lookups;
    private final String table;
    private final TimeSource time;
    private final AtomicLong nextSweep = new AtomicLong();

    public JdbcStore(DataSource dataSource, StoreSettings settings, TimeSource time) {
        this.table = settings.table();
        this.time = time;
        this.workers = new JdbcWorkers(
                new JdbcAttempts(dataSource, new JdbcTable(table, settings.createTable()), settings.timeout()));
        this.lookups = new JdbcLookups(workers, table, time);
        // This also makes the table, without holding up the start of an app whose database is down.
        sweepIfDue();
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        sweepIfDue();
        AtomicBoolean sent = new AtomicBoolean();
        return workers.run(sql -> {
                    boolean again = sent.getAndSet(true);
                    try {
                        insert(sql, session);
                    } catch (SQLException e) {
                        // A duplicate key: the earlier try got through, and only its answer was lost.
                        if (!again || !String.valueOf(e.getSQLState()).startsWith("23")) {
                            throw e;
                        }
                    }
                    return true;
                })
                .replaceWithVoid();
    }

    @Override
    public Uni<Boolean> isAlive(SfSessionInfo session) {
        return lookups.isAlive(session);
    }

    @Override
    public Uni<Void> renew(SfSessionInfo session) {
        sweepIfDue();
        long expiresAt = session.expiresAt().toEpochMilli();
        return update(
                "UPDATE " + table + " SET last_seen_at = ?, expires_at = ?"
                        + " WHERE session_id = ? AND user_id = ? AND expires_at > ? AND expires_at <= ?",
                session.lastSeenAt().toEpochMilli(),
                expiresAt,
                new Sql.Id(session.id()),
                new Sql.Id(session.userId()),
                time.now(),
                expiresAt);
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        return workers.run(sql -> {
            List<SfSessionInfo> sessions = new ArrayList<>();
            sql.query(
                    "SELECT session_id, created_at, last_seen_at, expires_at, user_agent, address FROM " + table
                            + " WHERE user_id = ? AND expires_at > ?",
                    row -> sessions.add(new SfSessionInfo(
                            sql.id(row, 1),
                            userId,
                            Instant.ofEpochMilli(row.getLong(2)),
                            Instant.ofEpochMilli(row.getLong(3)),
                            Instant.ofEpochMilli(row.getLong(4)),
                            row.getString(5),
                            row.getString(6))),
                    new Sql.Id(userId),
                    time.now());
            return sessions;
        });
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return update(
                "DELETE FROM " + table + " WHERE session_id = ? AND user_id = ?",
                new Sql.Id(sessionId),
                new Sql.Id(userId));
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return update("DELETE FROM " + table + " WHERE user_id = ?", new Sql.Id(userId));
    }

    @Override
    public void close() {
        workers.close();
    }

    /** Rides on writes, so the table stays bounded with no timer, and an idle app leaves its database alone. */
    private void sweepIfDue() {
        long now = time.now();
        long due = nextSweep.get();
        if (now >= due && nextSweep.compareAndSet(due, now + SWEEP_EVERY_MILLIS)) {
            update("DELETE FROM " + table + " WHERE expires_at <= ?", now)
                    .subscribe()
                    .with(
                            done -> {},
                            failure -> Logger.getLogger(JdbcStore.class)
                                    .warnf("Could not delete expired sessions from %s: %s", table, failure));
        }
    }

    private void insert(Sql sql, SfSessionInfo session) throws SQLException {
        sql.update(
                "INSERT INTO " + table
                        + " (session_id, user_id, created_at, last_seen_at, expires_at, user_agent, address)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?)",
                new Sql.Id(session.id()),
                new Sql.Id(session.userId()),
                session.createdAt().toEpochMilli(),
                session.lastSeenAt().toEpochMilli(),
                session.expiresAt().toEpochMilli(),
                session.userAgent(),
                session.address());
    }

    private Uni<Void> update(String statement, Object... values) {
        return workers.run(sql -> {
                    sql.update(statement, values);
                    return true;
                })
                .replaceWithVoid();
    }
}
