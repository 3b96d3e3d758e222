package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionFactoryConfiguration.TransactionIsolation;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import io.quarkiverse.sfauth.runtime.store.jdbc.JdbcStore;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.SqlServer;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The contract, and what only a table has. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JdbcContract extends StoreContract {
    private final List<JdbcStore> opened = new CopyOnWriteArrayList<>();

    private AgroalDataSource database;

    abstract String url();

    /** The file of the docs that makes the table. */
    String ddl() {
        return "sf_auth_sessions.sql";
    }

    /** Pooled as in an app. */
    private synchronized DataSource database() {
        if (database == null) {
            try {
                Class<?> driver = SqlServer.driverOf(url()).getClass();
                database = AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                        .metricsEnabled()
                        .connectionPoolConfiguration(pool -> pool.maxSize(20)
                                .connectionFactoryConfiguration(factory -> factory.connectionProviderClass(driver)
                                        .jdbcUrl(url())
                                        .jdbcTransactionIsolation(isolation()))));
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        }
        return database;
    }

    TransactionIsolation isolation() {
        return TransactionIsolation.REPEATABLE_READ;
    }

    String releasedTable() throws IOException {
        return StoreFixtures.read("table-v1.sql");
    }

    /** Where tables go by default. */
    String schema() {
        return "public";
    }

    @AfterAll
    void closePool() {
        if (database != null) {
            database.close();
        }
    }

    @Override
    SfSessionStore open(String name) {
        return open(name, true);
    }

    JdbcStore open(String table, boolean create) {
        JdbcStore jdbc = new JdbcStore(
                database(),
                new StoreSettings(Duration.ZERO, Duration.ofSeconds(30), "", table, create, true),
                now::get);
        opened.add(jdbc);
        return jdbc;
    }

    @AfterEach
    void closeStores() {
        opened.forEach(JdbcStore::close);
    }

    boolean run(String sql) {
        try (Connection connection = database().getConnection();
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void nodesThatStartTogetherAllGetTheTable() {
        for (int round = 0; round < 3; round++) {
            String table = schema() + ".race" + round;
            Waits.together(8, node -> {
                JdbcStore mine = open(table, true);
                SfSessionInfo session = unseen(user);
                assertThat(await(mine.add(session).chain(() -> mine.write(session, 0, new Blob(1, new byte[1])))))
                        .isTrue();
            });
            assertThat(await(open(table).list(user))).hasSize(8);
        }
    }

    @Test
    void withCreationOffTheDocumentedTableWorksAndItsRowsOpenWhole() throws IOException {
        SfSessionStore manual = open("sf_auth_sessions", false);
        assertThatThrownBy(() -> await(manual.list("42"))).hasCauseInstanceOf(SQLException.class);

        run(Files.readString(Path.of("../../docs/modules/ROOT/examples", ddl())));
        run("INSERT INTO sf_auth_sessions VALUES ('s1', '42', 1000, 2000, 1800000009000, 'Agent', '::1', 3, 4000, 5)");
        SfSessionInfo stored = new SfSessionInfo(
                "s1",
                "42",
                Instant.ofEpochSecond(1),
                Instant.ofEpochSecond(2),
                Instant.ofEpochSecond(1_800_000_009),
                "Agent",
                "::1");
        assertThat(await(((SfSessionStateStore) manual).find(stored)))
                .contains(new State(3, Instant.ofEpochSecond(4), 5));
        assertThat(await(manual.list("42"))).containsExactly(stored);

        store = manual;
        SfSessionInfo moved = withNewId(stored);
        assertThat(await(data().move(stored, moved.id()))).isTrue();
        String file = "docs/modules/ROOT/examples/" + ddl().replace("sessions", "sessions_data");
        assertThatThrownBy(() -> version(moved)).hasMessageContainingAll("sf_auth_sessions_data", file);
        run(Files.readString(Path.of("../..", file)));
        assertThat(write(moved, 0, 1)).isTrue();
        run("DELETE FROM sf_auth_sessions");
        assertThat(run("SELECT 1 FROM sf_auth_sessions_data")).isFalse();

        String tokensFile = file.replace("_data", "_tokens");
        // An app with no tokens can still revoke its sessions.
        await(tokens().removeTokens(user));
        walk(((SfTokenDirectory) tokens()).removeEveryonesTokens());
        assertThatThrownBy(() -> addedToken(user)).hasMessageContaining(tokensFile);
        run(Files.readString(Path.of("../..", tokensFile)));
        run(
                "INSERT INTO sf_auth_sessions_tokens VALUES ('h', 't1', '42', 0, 'Ann', 'script', 'a b', 1000, 1800000009000, 2000)");
        assertThat(await(tokens().findToken("h"))).contains(StoreFixtures.TOKEN);
    }

    @Test
    void noSignOutFailsForRacingARenewal() {
        SfSessionStore otherNode = open("shop");
        for (int round = 0; round < 150; round++) {
            SfSessionInfo session = added(user);
            now.addAndGet(1);
            await(Uni.join()
                    .all(otherNode.renew(renewed(session)), store.remove(user, session.id()))
                    .andFailFast());
            assertThat(isAlive(session)).isFalse();
        }
    }

    /** A slow machine only loosens the bound. */
    @Test
    void aBusyNodeAsksAtMostOnceAMillisecondAndEachCallerGetsItsOwnAnswer() {
        SfSessionInfo live = added(user);
        SfSessionInfo dead = unseen(user);
        long start = System.nanoTime();
        long before = database.getMetrics().acquireCount();
        Waits.together(8, caller -> {
            for (int round = caller; round < 200; round++) {
                assertThat(isAlive(round % 2 == 0 ? live : dead)).isEqualTo(round % 2 == 0);
            }
        });
        long queries = database.getMetrics().acquireCount() - before;
        // One at each end of the time, and the store's first sweep.
        assertThat(queries)
                .isBetween(200L, Duration.ofNanos(System.nanoTime() - start).toMillis() + 2);
    }

    @Test
    void expiredRowsGoAwayByThemselves() {
        String row = "SELECT 1 FROM shop WHERE session_id = '" + added(user).id() + "'";
        assertThat(run(row)).isTrue();
        now.addAndGet(IDLE.toMillis());
        added(user);
        Waits.until("the row is gone", () -> !run(row));
    }

    @Test
    void theReleasedRowOpensWholeAndIsWrittenAlike() throws IOException {
        makeReleasedTable("released");
        SfSessionInfo session = StoreFixtures.SESSION;
        store = open("released", true);
        assertThat(state(session)).contains(State.INITIAL);
        assertThat(await(store.list(session.userId()))).containsExactly(session);

        await(open("fresh").add(session));
        assertThat(run("SELECT * FROM released INTERSECT SELECT * FROM fresh")).isTrue();
        await(store.remove(session.userId(), session.id()));
        assertThat(run("SELECT 1 FROM released")).isFalse();
    }

    void makeReleasedTable(String name) throws IOException {
        Pattern.compile(";\n")
                .splitAsStream(releasedTable().replace("released", name))
                .forEach(this::run);
    }

    @Test
    void nodesThatStartTogetherOnTheReleasedTableAllGetTheNewColumns() throws IOException {
        makeReleasedTable("upgraded");
        SfSessionInfo session = StoreFixtures.SESSION;
        Waits.together(
                nodesThatMayAlterAtOnce(),
                node -> await(open("upgraded", true).raise(session, node + 1L, session.lastSeenAt())));
        store = open("upgraded");
        assertThat(state(session).map(State::generation)).contains((long) nodesThatMayAlterAtOnce());
    }

    int nodesThatMayAlterAtOnce() {
        return 4;
    }

    @Test
    void withCreationOffTheReleasedTableServesAndOnlyItsNewValuesAskForTheirDdl() throws IOException {
        makeReleasedTable("unaltered");
        JdbcStore otherNode = open("unaltered", false);
        store = open("unaltered", false);
        SfSessionInfo session = added(user);
        await(store.renew(session));
        assertThat(state(StoreFixtures.SESSION)).contains(State.INITIAL);
        assertThat(state(session)).contains(State.INITIAL);

        assertThatThrownBy(() -> await(otherNode.markRefreshed(user, 1))).isInstanceOf(UnfitStoreException.class);
        Throwable refusal = catchThrowable(() -> await(otherNode.raise(session, 1, session.createdAt())));
        assertThat(refusal).isInstanceOf(UnfitStoreException.class);

        run(refusal.getMessage().split("Run: ", 2)[1]);
        await(otherNode.raise(session, 1, session.createdAt()));
        assertThat(state(session)).contains(new State(1, session.createdAt(), 0));
    }
}
