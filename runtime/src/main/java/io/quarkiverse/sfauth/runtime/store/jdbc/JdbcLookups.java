package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.smallrye.mutiny.Uni;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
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

    private static final class Batch {
        final List<String> ids = new ArrayList<>();
        final CompletableFuture<Map<String, String>> owners = new CompletableFuture<>();
    }

    private final JdbcWorkers workers;
    private final String sql;
    private final TimeSource time;
    private @Nullable Batch boarding;

    JdbcLookups(JdbcWorkers workers, String table, TimeSource time) {
        this.workers = workers;
        this.sql = "SELECT session_id, user_id, expires_at FROM " + table + " WHERE session_id = ANY (?)";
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
        workers.run(connection -> query(connection, depart(batch)))
                .subscribe()
                .with(batch.owners::complete, batch.owners::completeExceptionally);
        return batch;
    }

    /** Nobody joins once the query is about to start, so no answer is older than its question. */
    private synchronized Object[] depart(Batch batch) {
        if (batch.equals(boarding)) {
            boarding = null;
        }
        return batch.ids.toArray();
    }

    private Map<String, String> query(Connection connection, Object[] ids) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(sql)) {
            query.setArray(1, connection.createArrayOf("varchar", ids));
            try (ResultSet rows = query.executeQuery()) {
                Map<String, String> owners = new HashMap<>();
                long now = time.now();
                while (rows.next()) {
                    if (rows.getLong(3) > now) {
                        owners.put(rows.getString(1), rows.getString(2));
                    }
                }
                return owners;
            }
        }
    }
}
