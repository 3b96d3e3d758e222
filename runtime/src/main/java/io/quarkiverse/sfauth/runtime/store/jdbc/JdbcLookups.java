package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Answers all the look-ups that are waiting with one query, so that the cost of each falls as the load rises. */
final class JdbcLookups {
    private static final int MAX_BATCH = 500;

    private final class Batch implements JdbcAttempts.Work<Map<String, String>> {
        final List<String> ids = new ArrayList<>();
        final CompletableFuture<Map<String, String>> owners = new CompletableFuture<>();

        @Override
        public Map<String, String> with(Sql sql) throws SQLException {
            return query(sql, depart(this));
        }

        @Override
        public boolean needsNoProbe() {
            return true;
        }
    }

    private final JdbcWorkers workers;
    private final String table;
    private final TimeSource time;
    private @Nullable Batch boarding;

    JdbcLookups(JdbcWorkers workers, String table, TimeSource time) {
        this.workers = workers;
        this.table = table;
        this.time = time;
    }

    Uni<Boolean> isAlive(SfSessionInfo session) {
        return Uni.createFrom()
                .completionStage(() -> board(session.id())
                        .owners
                        .thenApply(owners -> session.userId().equals(owners.get(session.id()))));
    }

    private Batch board(String sessionId) {
        Batch batch;
        synchronized (this) {
            if (boarding != null && boarding.ids.size() < MAX_BATCH && !boarding.owners.isDone()) {
                boarding.ids.add(sessionId);
                return boarding;
            }
            batch = new Batch();
            batch.ids.add(sessionId);
            boarding = batch;
        }
        workers.run(batch).subscribe().with(batch.owners::complete, batch.owners::completeExceptionally);
        return batch;
    }

    /** Nobody joins once the query is about to start, so no answer is older than its question. */
    private synchronized List<String> depart(Batch batch) {
        if (batch.equals(boarding)) {
            boarding = null;
        }
        return batch.ids;
    }

    private Map<String, String> query(Sql sql, List<String> ids) throws SQLException {
        boolean arrays = sql.dialect() == Dialect.POSTGRESQL;
        String among = arrays ? "= ANY (?)" : "IN (?" + ", ?".repeat(ids.size() - 1) + ")";
        String ifStandby = sql.dialect().ifStandby;
        Map<String, String> owners = new HashMap<>();
        sql.query(
                "SELECT session_id, user_id, expires_at FROM " + table + " WHERE session_id " + among
                        + (ifStandby == null ? "" : " UNION ALL SELECT NULL, NULL, NULL" + ifStandby),
                row -> {
                    if (row.getObject(3) == null) {
                        throw Fault.standby();
                    }
                    if (row.getLong(3) > time.now()) {
                        owners.put(sql.id(row, 1), sql.id(row, 2));
                    }
                },
                arrays
                        ? new Object[] {sql.connection().createArrayOf("varchar", ids.toArray())}
                        : ids.stream().map(Sql.Id::new).toArray());
        return owners;
    }
}
