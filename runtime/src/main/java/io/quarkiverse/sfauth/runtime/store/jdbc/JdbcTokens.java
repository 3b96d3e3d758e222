package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenScopes;
import io.smallrye.mutiny.Uni;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;

/** Keeps a row for each API token. Each of a user's takes a numbered slot, so that the database itself holds their limit. The table is a stored format. */
final class JdbcTokens implements SfTokenStore, SfTokenDirectory, MarkedTokens {
    private static final long SWEEP_EVERY_MILLIS = 60 * 60_000;

    private static final int STEP_ROWS = 500;
    private static final String[] IDS = {"token_hash", "token_id", "user_id"};

    private final JdbcWorkers workers;
    private final SideTable table;
    private final Rows rows;
    private final AddedColumns markColumn;
    private final JdbcBatches<Marked> byHash;
    private final TimeSource time;
    private final boolean mayAlter;
    private volatile long nextSweep;

    JdbcTokens(JdbcWorkers workers, JdbcTable sessions, StoreSettings settings, TimeSource time) {
        this.workers = workers;
        this.table = new SideTable(settings, "_tokens", "SfTokens", sql -> columns(sql.dialect()), this::upgrade);
        this.rows = new Rows(table.name, "token_hash");
        this.markColumn = new AddedColumns(table.name, settings.createTable(), "refresh_mark");
        sessions.register(table);
        this.mayAlter = settings.createTable();
        this.byHash = new JdbcBatches<>(
                workers,
                (sql, hashes) -> live(sql, "token_hash" + sql.among(hashes), sql.valuesOf(hashes)),
                () -> false);
        this.time = time;
    }

    @Override
    public Uni<Boolean> addToken(Stored token, int maxPerUser) {
        sweepIfDue();
        Sql.Id user = new Sql.Id(token.userId());
        return workers.run(token.userId(), sql -> {
            table.ensure(sql);
            rows.delete(sql, "user_id = ? AND expires_at <= ?", user, time.now());
            int tried = -1;
            while (true) {
                BitSet taken = new BitSet();
                Set<String> hashes = new HashSet<>();
                sql.query(
                        "SELECT slot, token_hash FROM " + table.name + " WHERE user_id = ?",
                        row -> {
                            taken.set(row.getInt(1));
                            hashes.add(sql.id(row, 2));
                        },
                        user);
                // An earlier try may have got through.
                if (hashes.contains(token.hash()) || hashes.size() >= maxPerUser) {
                    return hashes.contains(token.hash());
                }
                int slot = taken.nextClearBit(0);
                try {
                    insert(sql, token, slot);
                    return true;
                } catch (SQLException e) {
                    // Unless another token has just taken the slot.
                    if (!Fault.isConstraint(e) || ++tried > maxPerUser) {
                        throw e;
                    }
                }
            }
        });
    }

    @Override
    public Uni<Optional<Stored>> findToken(String hash) {
        return findMarked(hash).map(found -> found.map(Marked::token));
    }

    @Override
    public Uni<Optional<Marked>> findMarked(String hash) {
        return byHash.find(hash);
    }

    @Override
    public Uni<Void> markRefreshed(String userId, long mark) {
        return workers.run(userId, sql -> {
                    if (!table.isReadable(sql)) {
                        return 0;
                    }
                    markColumn.require(sql, "SfSessionManager.refresh()");
                    return rows.set(sql, userId, "refresh_mark", mark);
                })
                .replaceWithVoid();
    }

    @Override
    public Uni<List<Stored>> listTokens(String userId) {
        return workers.run(
                userId,
                sql -> live(sql, "user_id = ?", new Sql.Id(userId)).values().stream()
                        .map(Marked::token)
                        .toList());
    }

    @Override
    public Uni<Void> markTokenUsed(Stored token, Instant at) {
        return workers.ifPossible(update(
                        "UPDATE " + table.name + " SET last_used_at = ? WHERE token_hash = ? AND last_used_at = ?",
                        at.toEpochMilli(),
                        new Sql.Id(token.hash()),
                        token.lastUsedAt().map(Instant::toEpochMilli).orElse(0L)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> removeToken(String userId, String tokenId) {
        return workers.run(userId, delete("user_id = ? AND token_id = ?", new Sql.Id(userId), new Sql.Id(tokenId)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> removeTokens(String userId) {
        // Every revokeAll comes here, also in an app that has no tokens and no table for them.
        return workers.run(
                        userId, sql -> table.isReadable(sql) ? rows.delete(sql, "user_id = ?", new Sql.Id(userId)) : 0)
                .replaceWithVoid();
    }

    @Override
    public Uni<Step> removeEveryonesTokens() {
        return removeAfter("");
    }

    private Uni<Step> removeAfter(String hash) {
        return workers.run(JdbcDirectory.EVERYONE, sql -> {
            List<String> hashes = new ArrayList<>();
            if (table.isReadable(sql)) {
                sql.query(
                        "SELECT token_hash FROM " + table.name + " WHERE token_hash > ? ORDER BY token_hash LIMIT "
                                + STEP_ROWS,
                        row -> hashes.add(sql.id(row, 1)),
                        new Sql.Id(hash));
            }
            if (hashes.isEmpty()) {
                return new Step(List.of(), Optional.empty());
            }
            sql.update("DELETE FROM " + table.name + " WHERE token_hash" + sql.among(hashes), sql.valuesOf(hashes));
            return new Step(List.of(), Optional.of(removeAfter(hashes.get(hashes.size() - 1))));
        });
    }

    private void sweepIfDue() {
        long now = time.now();
        if (now >= nextSweep) {
            nextSweep = now + SWEEP_EVERY_MILLIS;
            workers.inBackground(delete("expires_at <= ?", now))
                    .subscribe()
                    .with(
                            done -> {},
                            failure -> Logger.getLogger(JdbcTokens.class)
                                    .warnf("Could not delete expired tokens from %s: %s", table.name, failure));
        }
    }

    private void insert(Sql sql, Stored token, int slot) throws SQLException {
        sql.update(
                "INSERT INTO " + table.name
                        + " (token_hash, token_id, user_id, slot, username, label, scopes, created_at, expires_at, last_used_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, 0)",
                new Sql.Id(token.hash()),
                new Sql.Id(token.id()),
                new Sql.Id(token.userId()),
                slot,
                token.username(),
                token.label(),
                TokenScopes.join(token.scopes()),
                token.createdAt().toEpochMilli(),
                token.expiresAt().toEpochMilli());
    }

    private Map<String, Marked> live(Sql sql, String where, Object... values) throws SQLException {
        table.ensure(sql);
        Map<String, Marked> found = new HashMap<>();
        sql.query(
                "SELECT * FROM " + table.name + " WHERE " + where,
                row -> {
                    if (row.getLong("expires_at") > time.now()) {
                        Stored token = tokenOf(sql, row);
                        boolean marked = markColumn.arePresent() || markColumn.areIn(row);
                        found.put(token.hash(), new Marked(token, marked ? row.getLong("refresh_mark") : 0));
                    }
                },
                values);
        return found;
    }

    private static Stored tokenOf(Sql sql, ResultSet row) throws SQLException {
        return new Stored(
                sql.id(row, row.findColumn("token_hash")),
                sql.id(row, row.findColumn("token_id")),
                sql.id(row, row.findColumn("user_id")),
                row.getString("username"),
                row.getString("label"),
                TokenScopes.split(row.getString("scopes")),
                Instant.ofEpochMilli(row.getLong("created_at")),
                Instant.ofEpochMilli(row.getLong("expires_at")),
                Optional.of(row.getLong("last_used_at")).filter(at -> at != 0).map(Instant::ofEpochMilli));
    }

    private JdbcAttempts.Work<Integer> update(String statement, Object... values) {
        return sql -> {
            table.ensure(sql);
            return sql.update(statement, values);
        };
    }

    private JdbcAttempts.Work<Integer> delete(String where, Object... values) {
        return sql -> {
            table.ensure(sql);
            return rows.delete(sql, where, values);
        };
    }

    private void upgrade(Sql sql) throws SQLException {
        if (TextIds.areIn(sql, table.name, IDS)) {
            makeIdsBytes(sql);
        }
        markColumn.addIfAllowed(sql);
    }

    private void makeIdsBytes(Sql sql) throws SQLException {
        String cure = TextIds.cure(table.name, IDS);
        if (!TextIds.areAllUtf8(sql, table.name)) {
            throw new UnfitStoreException(
                    TextIds.complaint(table.name, "DELETE" + TextIds.notUtf8(table.name) + "; " + cure), null);
        }
        if (!mayAlter) {
            throw new UnfitStoreException(TextIds.complaint(table.name, cure), null);
        }
        try {
            JdbcTable.run(sql, cure);
        } catch (SQLException e) {
            if (Fault.of(e, sql.dialect()) != Fault.LASTING) {
                throw e;
            }
            throw new UnfitStoreException(TextIds.complaint(table.name, cure), e);
        }
    }

    private String columns(Dialect dialect) {
        String id = dialect == Dialect.MYSQL ? "VARBINARY" : "VARCHAR";
        return "token_hash " + id + "(64) PRIMARY KEY, token_id " + id + "(64) NOT NULL, user_id " + id
                + "(1024) NOT NULL, slot INTEGER NOT NULL, username VARCHAR(1024) NOT NULL, label VARCHAR(200) NOT NULL,"
                + " scopes VARCHAR(2000) NOT NULL, created_at BIGINT NOT NULL, expires_at BIGINT NOT NULL, last_used_at BIGINT NOT NULL, "
                + markColumn.definitions() + ", UNIQUE (user_id, slot)";
    }
}
