package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads whole rows: one user's, or everyone's in the order of their ids, so that each step costs the same. */
final class JdbcDirectory {

    /** In place of a user's id, which is never empty. */
    static final String EVERYONE = "";

    private static final int STEP_ROWS = 500;

    private final JdbcWorkers workers;
    private final String table;
    private final TimeSource time;

    JdbcDirectory(JdbcWorkers workers, String table, TimeSource time) {
        this.workers = workers;
        this.table = table;
        this.time = time;
    }

    Uni<List<SfSessionInfo>> of(String userId) {
        return workers.run(userId, sql -> rows(sql, "user_id = ? AND expires_at > ?", new Sql.Id(userId), time.now()));
    }

    Uni<Step> listAfter(String id) {
        return workers.run(EVERYONE, sql -> {
            List<SfSessionInfo> rows = after(sql, id);
            return new Step(
                    rows.stream()
                            .filter(row -> row.expiresAt().toEpochMilli() > time.now())
                            .toList(),
                    lastIfFull(rows).map(this::listAfter));
        });
    }

    Uni<Step> removeAfter(String id) {
        return workers.run(EVERYONE, sql -> {
            Optional<String> last = lastIfFull(after(sql, id));
            if (last.isPresent()) {
                sql.update(
                        "DELETE FROM " + table + " WHERE session_id > ? AND session_id <= ?",
                        new Sql.Id(id),
                        new Sql.Id(last.get()));
            } else {
                sql.update("DELETE FROM " + table + " WHERE session_id > ?", new Sql.Id(id));
            }
            return new Step(List.of(), last.map(this::removeAfter));
        });
    }

    private List<SfSessionInfo> after(Sql sql, String id) throws SQLException {
        return rows(sql, "session_id > ? ORDER BY session_id LIMIT " + STEP_ROWS, new Sql.Id(id));
    }

    private static Optional<String> lastIfFull(List<SfSessionInfo> rows) {
        return rows.size() < STEP_ROWS
                ? Optional.empty()
                : Optional.of(rows.get(STEP_ROWS - 1).id());
    }

    private List<SfSessionInfo> rows(Sql sql, String where, Object... values) throws SQLException {
        List<SfSessionInfo> sessions = new ArrayList<>();
        sql.query(
                "SELECT session_id, user_id, created_at, last_seen_at, expires_at, user_agent, address FROM " + table
                        + " WHERE " + where,
                row -> sessions.add(new SfSessionInfo(
                        sql.id(row, 1),
                        sql.id(row, 2),
                        Instant.ofEpochMilli(row.getLong(3)),
                        Instant.ofEpochMilli(row.getLong(4)),
                        Instant.ofEpochMilli(row.getLong(5)),
                        row.getString(6),
                        row.getString(7))),
                values);
        return sessions;
    }
}
