package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalDataSourceListener;
import io.agroal.api.AgroalPoolInterceptor;
import io.agroal.api.configuration.AgroalConnectionFactoryConfiguration.TransactionIsolation;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.TransactionRequirement;
import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens.Marked;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The contract, and what only a table has. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JdbcContract extends StoreContract {
    private final List<JdbcStore> opened = new CopyOnWriteArrayList<>();

    private final AtomicLong acquired = new AtomicLong();
    private AgroalDataSource database;

    abstract String url();

    /** The file of the docs that makes the table. */
    String ddl() {
        return "sf_auth_sessions.sql";
    }

    private synchronized DataSource database() {
        if (database == null) {
            database = Pools.of(url(), isolation());
            database.setPoolInterceptors(List.of(new AgroalPoolInterceptor() {
                @Override
                public void onConnectionAcquire(Connection connection) {
                    acquired.incrementAndGet();
                }
            }));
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
        return open(database(), table, create, Duration.ofSeconds(60));
    }

    JdbcStore open(DataSource source, String table, boolean create, Duration timeout) {
        JdbcStore jdbc = new JdbcStore(
                source, new StoreSettings(Duration.ZERO, timeout, "", table, create, true), clock()::millis);
        opened.add(jdbc);
        return jdbc;
    }

    @AfterEach
    void closeStores() {
        opened.forEach(JdbcStore::close);
        opened.clear();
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
        String file = "docs/modules/ROOT/examples/" + ddl().replace("sessions", "sessions_data");
        assertThatThrownBy(() -> version(stored)).hasMessageContainingAll("sf_auth_sessions_data", file);
        run(Files.readString(Path.of("../..", file)));
        assertThat(write(stored, 0, 1)).isTrue();
        run("DELETE FROM sf_auth_sessions");
        assertThat(run("SELECT 1 FROM sf_auth_sessions_data")).isFalse();

        String tokensFile = file.replace("_data", "_tokens");
        // An app with no tokens can still revoke its sessions.
        await(tokens().removeTokens(user));
        walk(((SfTokenDirectory) tokens()).removeEveryonesTokens());
        assertThatThrownBy(() -> addedToken(user)).hasMessageContaining(tokensFile);
        run(Files.readString(Path.of("../..", tokensFile)));
        run(
                "INSERT INTO sf_auth_sessions_tokens VALUES ('h', 't1', '42', 0, 'Ann', 'script', 'a b', 1000, 1800000009000, 2000, 0)");
        assertThat(await(tokens().findToken("h"))).contains(StoreFixtures.TOKEN);
    }

    @Test
    void noSignOutFailsForRacingARenewal() {
        SfSessionStore otherNode = open("shop");
        for (int round = 0; round < 150; round++) {
            SfSessionInfo session = added(user);
            advance(Duration.ofMillis(1));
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
        long before = acquired.get();
        Waits.together(8, caller -> {
            for (int round = caller; round < 200; round++) {
                assertThat(isAlive(round % 2 == 0 ? live : dead)).isEqualTo(round % 2 == 0);
            }
        });
        long queries = acquired.get() - before;
        // One at each end of the time, and the store's first sweep.
        assertThat(queries)
                .isBetween(200L, Duration.ofNanos(System.nanoTime() - start).toMillis() + 2);
    }

    @Test
    void expiredRowsGoAwayByThemselves() {
        String row = "SELECT 1 FROM shop WHERE session_id = '" + added(user).id() + "'";
        assertThat(run(row)).isTrue();
        advance(IDLE);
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

    /** Holds the locks of those statements until it is closed. */
    private Connection lockedBy(List<String> statements) throws SQLException {
        Properties forPgBouncer = new Properties();
        forPgBouncer.setProperty("preferQueryMode", "simple");
        Connection connection = SqlServer.driverOf(url()).connect(url(), forPgBouncer);
        // At a higher level, InnoDB widens a row's lock to a gap when its page splits, and that stops anyone's insert.
        connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
        connection.setAutoCommit(false);
        for (String sql : statements) {
            try (Statement statement = connection.createStatement()) {
                assertThat(statement.executeUpdate(sql)).isOne();
            }
        }
        return connection;
    }

    private static String lockOfData(SfSessionInfo session) {
        return "UPDATE shop_data SET version = 9 WHERE session_id = '" + session.id() + "'";
    }

    private void assertAnotherUserIsServed() {
        SfSessionInfo session = added(user + "-other");
        assertThat(isAlive(session) && write(session, 0, 1)).isTrue();
        assertThat(found(addedToken(session.userId()))).isPresent();
        await(states().markRefreshed(session.userId(), 1));
        await(tokens().removeToken(
                        session.userId(), addedToken(session.userId()).id()));
        await(tokens().removeTokens(session.userId()));
        await(store.removeAll(session.userId()));
    }

    @Test
    void lockedRowsOnBothSidesInASmallTableHoldUpNobodyElse() throws SQLException {
        store = open("small");
        // Making the table of server data would wait for the locks.
        assertThat(version(unseen(user))).isZero();
        List<String> locks = new ArrayList<>();
        for (String neighbour : List.of(user + "-a", user + "-z")) {
            locks.add("UPDATE small SET created_at = 1 WHERE session_id = '"
                    + added(neighbour).id() + "'");
            locks.add("UPDATE small_tokens SET created_at = 1 WHERE token_hash = '"
                    + addedToken(neighbour).hash() + "'");
        }
        try (Connection other = lockedBy(locks)) {
            assertAnotherUserIsServed();
            other.rollback();
        }
    }

    @Test
    void allOfAUsersManySessionsAreMarkedAndRemoved() {
        List<SfSessionInfo> many = Stream.generate(() -> added(user)).limit(510).toList();
        await(states().markRefreshed(user, 7));
        assertThat(await(Uni.join()
                        .all(many.stream().map(states()::find).toList())
                        .andFailFast()))
                .containsOnly(Optional.of(new State(0, Instant.EPOCH, 7)));
        await(store.removeAll(user));
        assertThat(await(store.list(user))).isEmpty();
    }

    @Test
    void usersWhoRetryOnLockedRowsHoldUpNobodyElseAndGoOnOnceTheyAreFree() throws SQLException {
        List<SfSessionInfo> locked =
                IntStream.range(0, 5).mapToObj(number -> added(user + number)).toList();
        locked.forEach(session -> write(session, 0, 1));
        List<CompletableFuture<Boolean>> writes = new ArrayList<>();

        try (Connection other =
                lockedBy(locked.stream().map(JdbcContract::lockOfData).toList())) {
            for (int retry = 0; retry < 20; retry++) {
                Blob next = new Blob(100 + retry, new byte[1]);
                locked.forEach(
                        session -> writes.add(data().write(session, 1, next).subscribeAsCompletionStage()));
            }
            assertAnotherUserIsServed();
            assertThat(writes).noneMatch(CompletableFuture::isDone);
            other.rollback();
        }
        assertThat(writes.stream().filter(CompletableFuture::join)).hasSameSizeAs(locked);
    }

    @Test
    void aWriteToARowThatStaysLockedFailsAloneAndIsNoOutage() throws SQLException {
        SfSessionInfo session = added(user);
        write(session, 0, 1);
        store = open(database(), "shop", true, Duration.ofSeconds(3));
        assertThat(version(session)).isOne();

        try (Connection other = lockedBy(List.of(lockOfData(session)))) {
            Waits.together(
                    3,
                    retry -> assertThatThrownBy(() -> write(session, 1, 2))
                            .isInstanceOf(StoreUnavailableException.class));
            assertThat(isAlive(session)).isTrue();
            other.rollback();
        }
    }

    @Test
    void notingTheUseOfLockedTokensHoldsUpNobodyAndIsNoOutage() throws SQLException {
        List<Stored> locked = IntStream.range(0, 4)
                .mapToObj(number -> addedToken(user + number))
                .toList();
        try (Connection other = lockedBy(locked.stream()
                .map(token -> "UPDATE shop_tokens SET created_at = 1 WHERE token_hash = '" + token.hash() + "'")
                .toList())) {
            List<CompletableFuture<Void>> uses = locked.stream()
                    .map(token ->
                            tokens().markTokenUsed(token, token.createdAt()).subscribeAsCompletionStage())
                    .toList();
            assertAnotherUserIsServed();
            assertThat(locked).allMatch(token -> found(token).isPresent());
            assertThatThrownBy(uses.get(0)::join).hasCauseInstanceOf(StoreUnavailableException.class);
            other.rollback();
        }
    }

    @Test
    void aValueThatTheTableCannotTakeFailsAloneAndIsNoOutage() {
        assertThatThrownBy(() -> added("x".repeat(1025))).isInstanceOf(StoreUnavailableException.class);
    }

    /** As Hibernate's multitenancy does. */
    void switchTo(Connection connection, String schema) throws SQLException {
        connection.setSchema(schema);
    }

    void createSchema(String name) {
        run("CREATE SCHEMA \"" + name + "\"");
    }

    @Test
    void connectionsThatTheAppLeftInATenantsSchemaCostNoSignOut() throws SQLException {
        createSchema("TENANT");
        SfSessionInfo session = added(user);
        try (AgroalDataSource apps = Pools.of(url(), isolation())) {
            List<Connection> all = new ArrayList<>();
            while (all.size()
                    < apps.getConfiguration().connectionPoolConfiguration().maxSize()) {
                all.add(apps.getConnection());
                switchTo(all.get(all.size() - 1), "TENANT");
            }
            for (Connection connection : all) {
                connection.close();
            }

            JdbcStore shared = open(apps, "shop", true, Duration.ofSeconds(60));
            assertThat(await(shared.write(session, 0, new Blob(1, new byte[1]))))
                    .isTrue();
            await(shared.tokens().addToken(newToken(user), 1));
            await(shared.remove(user, session.id()));
        }
        assertThat(isAlive(session)).isFalse();
        assertThat(run("SELECT 1 FROM information_schema.tables WHERE table_schema = 'TENANT'"))
                .isFalse();
    }

    @Test
    void aDatasourceThatRequiresTransactionsNeitherWarnsNorRefuses() {
        List<Throwable> warnings = new CopyOnWriteArrayList<>();
        AgroalDataSourceListener log = new AgroalDataSourceListener() {
            @Override
            public void onWarning(Throwable warning) {
                warnings.add(warning);
            }
        };
        for (TransactionRequirement requirement : TransactionRequirement.values()) {
            try (AgroalDataSource apps = Pools.of(url(), isolation(), requirement, log)) {
                store = open(apps, "shop", true, Duration.ofSeconds(60));
                assertThat(isAlive(added(user))).isTrue();
            }
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void tablesThatAreDroppedUnderTheStoreAreMadeAgain() {
        store = open("cleaned");
        List<Consumer<SfSessionInfo>> firstCalls = List.of(
                old -> assertThat(isAlive(old)).isFalse(),
                old -> await(store.remove(user, old.id())),
                old -> assertThat(write(old, 1, 2)).isFalse(),
                old -> await(tokens().removeTokens(user)),
                old -> assertThat(found(newToken(user))).isEmpty());
        for (Consumer<SfSessionInfo> firstCall : firstCalls) {
            SfSessionInfo session = added(user);
            assertThat(isAlive(session) && write(session, 0, 1)).isTrue();
            assertThat(found(addedToken(user))).isPresent();
            Stream.of("cleaned_tokens", "cleaned_data", "cleaned").forEach(table -> run("DROP TABLE " + table));
            firstCall.accept(session);
        }
    }

    @Test
    void theReleasedTokensTableServesAndGetsItsNewColumnIfAllowed() {
        store = open("older");
        Stored token = addedToken(user);
        // It queues behind the first sweep, which could add the column again.
        await(tokens().markTokenUsed(newToken(user), Instant.EPOCH));
        run("ALTER TABLE older_tokens DROP COLUMN refresh_mark");
        MarkedTokens manual = (MarkedTokens) open("older", false).tokens();
        assertThat(await(manual.findMarked(token.hash()))).contains(new Marked(token, 0));
        assertThatThrownBy(() -> await(manual.markRefreshed(user, 7)))
                .isInstanceOf(UnfitStoreException.class)
                .hasMessageContaining("Run: ALTER TABLE older_tokens ADD");

        await(((MarkedTokens) open("older", true).tokens()).markRefreshed(user, 7));
        assertThat(await(manual.findMarked(token.hash()))).contains(new Marked(token, 7));
    }
}
