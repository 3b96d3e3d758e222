package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.agroal.api.AgroalDataSource;
import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.feature.tokens.WithTokens;
import io.smallrye.mutiny.Uni;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps a row for each live session. The table is a stored format. */
public final class JdbcStore
        implements SfSessionStore,
                SfSessionStateStore,
                SfServerDataStore,
                SfSessionDirectory,
                WithTokens,
                AutoCloseable {
    private static final long SWEEP_EVERY_MILLIS = 5 * 60_000;

    private record Live(String userId, State state) {}

    private final @Nullable AgroalDataSource pool;
    private final JdbcWorkers workers;
    private final AddedColumns stateColumns;
    private final JdbcBatches<Live> live;
    private final JdbcTokens tokens;
    private final JdbcBlobs blobs;
    private final JdbcDirectory directory;
    private final String table;
    private final Rows rows;
    private final TimeSource time;
    private final AtomicLong nextSweep = new AtomicLong();

    public JdbcStore(DataSource dataSource, StoreSettings settings, TimeSource time) {
        this.table = settings.table();
        this.rows = new Rows(table, "session_id");
        this.time = time;
        JdbcTable sessions = new JdbcTable(table, settings.createTable());
        this.stateColumns = sessions.state;
        this.pool = dataSource instanceof AgroalDataSource apps ? OwnPool.like(apps, JdbcWorkers.THREADS) : null;
        this.workers = new JdbcWorkers(
                new JdbcAttempts(pool == null ? dataSource : pool, sessions, settings.timeout()), settings.timeout());
        this.live = new JdbcBatches<>(workers, this::liveAmong, stateColumns::arePresent);
        this.tokens = new JdbcTokens(workers, sessions, settings, time);
        this.blobs = new JdbcBlobs(workers, sessions, settings, time);
        this.directory = new JdbcDirectory(workers, table, time);
        // This also makes the table, without holding up the start of an app whose database is down.
        sweepIfDue();
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        sweepIfDue();
        AtomicBoolean sent = new AtomicBoolean();
        return workers.run(session.userId(), sql -> {
                    boolean again = sent.getAndSet(true);
                    try {
                        insert(sql, session);
                    } catch (SQLException e) {
                        // A duplicate key: the earlier try got through, and only its answer was lost.
                        if (!again || !Fault.isConstraint(e)) {
                            throw e;
                        }
                    }
                    return true;
                })
                .replaceWithVoid();
    }

    @Override
    public Uni<Boolean> isAlive(SfSessionInfo session) {
        return find(session).map(Optional::isPresent);
    }

    @Override
    public Uni<Optional<State>> find(SfSessionInfo session) {
        return live.find(session.id())
                .map(found -> found.filter(row -> row.userId().equals(session.userId()))
                        .map(Live::state));
    }

    @Override
    public Uni<Void> raise(SfSessionInfo session, long generation, Instant at) {
        return workers.run(session.userId(), sql -> {
                    stateColumns.require(sql, "SfSession.regenerate()");
                    return sql.update(
                            "UPDATE " + table + " SET generation = ?, regenerated_at = ?"
                                    + " WHERE session_id = ? AND user_id = ? AND expires_at > ? AND generation < ?",
                            generation,
                            at.toEpochMilli(),
                            new Sql.Id(session.id()),
                            new Sql.Id(session.userId()),
                            time.now(),
                            generation);
                })
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> markRefreshed(String userId, long mark) {
        return workers.run(userId, sql -> {
                    stateColumns.require(sql, "SfSessionManager.refresh()");
                    return rows.set(sql, userId, "refresh_mark", mark);
                })
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> renew(SfSessionInfo session) {
        sweepIfDue();
        long expiresAt = session.expiresAt().toEpochMilli();
        return update(
                session.userId(),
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
        return directory.of(userId);
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return update(
                userId,
                "DELETE FROM " + table + " WHERE session_id = ? AND user_id = ?",
                new Sql.Id(sessionId),
                new Sql.Id(userId));
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return workers.run(userId, sql -> rows.delete(sql, "user_id = ?", new Sql.Id(userId)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Optional<Blob>> read(SfSessionInfo session) {
        return blobs.read(session);
    }

    @Override
    public Uni<Boolean> write(SfSessionInfo session, long expected, Blob next) {
        return blobs.write(session, expected, next);
    }

    @Override
    public Uni<Step> listEveryone() {
        return directory.listAfter("");
    }

    @Override
    public Uni<Step> removeEveryone() {
        return directory.removeAfter("");
    }

    @Override
    public SfTokenStore tokens() {
        return tokens;
    }

    @Override
    public void close() {
        workers.close();
        if (pool != null) {
            pool.close();
        }
    }

    /** Rides on writes, so the table stays bounded with no timer, and an idle app leaves its database alone. */
    private void sweepIfDue() {
        long now = time.now();
        long due = nextSweep.get();
        if (now >= due && nextSweep.compareAndSet(due, now + SWEEP_EVERY_MILLIS)) {
            workers.inBackground(sql -> rows.delete(sql, "expires_at <= ?", now))
                    .subscribe()
                    .with(
                            done -> {},
                            failure -> Logger.getLogger(JdbcStore.class)
                                    .warnf("Could not delete expired sessions from %s: %s", table, failure));
        }
    }

    private Map<String, Live> liveAmong(Sql sql, List<String> ids) throws SQLException {
        boolean upToDate = stateColumns.arePresent();
        String ifStandby = sql.dialect().ifStandby;
        String from = " FROM " + table + " WHERE session_id" + sql.among(ids);
        Map<String, Live> found = new HashMap<>();
        sql.query(
                upToDate
                        ? "SELECT session_id, user_id, expires_at, generation, regenerated_at, refresh_mark" + from
                                + (ifStandby == null
                                        ? ""
                                        : " UNION ALL SELECT NULL, NULL, NULL, NULL, NULL, NULL" + ifStandby)
                        // Another node may see the new columns first, and raise a generation.
                        : "SELECT *" + from,
                row -> {
                    if (row.getObject("expires_at") == null) {
                        throw Fault.standby();
                    }
                    if (row.getLong("expires_at") > time.now()) {
                        found.put(
                                sql.id(row, row.findColumn("session_id")),
                                new Live(
                                        sql.id(row, row.findColumn("user_id")),
                                        upToDate || stateColumns.areIn(row) ? stateOf(row) : State.INITIAL));
                    }
                },
                sql.valuesOf(ids));
        return found;
    }

    private static State stateOf(ResultSet row) throws SQLException {
        return new State(
                row.getLong("generation"),
                Instant.ofEpochMilli(row.getLong("regenerated_at")),
                row.getLong("refresh_mark"));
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

    private Uni<Void> update(String userId, String statement, Object... values) {
        return workers.run(userId, sql -> sql.update(statement, values)).replaceWithVoid();
    }
}
