package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.smallrye.mutiny.Uni;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** Keeps a row for each live session, in PostgreSQL or H2. The table is a stored format. */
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
        this.workers = new JdbcWorkers(dataSource, new JdbcTable(table, settings.createTable()), settings.timeout());
        this.lookups = new JdbcLookups(workers, table, time);
        // This also makes the table, without holding up the start of an app whose database is down.
        sweepIfDue();
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        sweepIfDue();
        return update(
                "INSERT INTO " + table
                        + " (session_id, user_id, created_at, last_seen_at, expires_at, user_agent, address)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?)",
                session.id(),
                session.userId(),
                session.createdAt().toEpochMilli(),
                session.lastSeenAt().toEpochMilli(),
                session.expiresAt().toEpochMilli(),
                session.userAgent(),
                session.address());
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
                session.id(),
                session.userId(),
                time.now(),
                expiresAt);
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        String sql = "SELECT session_id, created_at, last_seen_at, expires_at, user_agent, address FROM " + table
                + " WHERE user_id = ? AND expires_at > ?";
        return workers.run(connection -> {
            try (PreparedStatement query = connection.prepareStatement(sql);
                    ResultSet rows = bind(query, userId, time.now()).executeQuery()) {
                List<SfSessionInfo> sessions = new ArrayList<>();
                while (rows.next()) {
                    sessions.add(new SfSessionInfo(
                            rows.getString(1),
                            userId,
                            Instant.ofEpochMilli(rows.getLong(2)),
                            Instant.ofEpochMilli(rows.getLong(3)),
                            Instant.ofEpochMilli(rows.getLong(4)),
                            rows.getString(5),
                            rows.getString(6)));
                }
                return sessions;
            }
        });
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return update("DELETE FROM " + table + " WHERE session_id = ? AND user_id = ?", sessionId, userId);
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return update("DELETE FROM " + table + " WHERE user_id = ?", userId);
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

    private Uni<Void> update(String sql, Object... values) {
        return workers.run(connection -> {
                    try (PreparedStatement statement = connection.prepareStatement(sql)) {
                        return bind(statement, values).executeUpdate();
                    }
                })
                .replaceWithVoid();
    }

    private static PreparedStatement bind(PreparedStatement statement, Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }
}
