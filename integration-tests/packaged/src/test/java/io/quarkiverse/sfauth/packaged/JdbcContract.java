package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.store.jdbc.JdbcStore;
import io.quarkiverse.sfauth.support.Waits;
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
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The contract, and what only a table has. */
abstract class JdbcContract extends StoreContract {
    private final List<JdbcStore> opened = new CopyOnWriteArrayList<>();

    abstract DataSource database();

    @Override
    SfSessionStore open(String name) {
        return open(name, true);
    }

    private SfSessionStore open(String table, boolean create) {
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

    private boolean run(String sql) {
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
            String table = "public.race" + round;
            Waits.together(8, node -> await(open(table).add(unseen(user))));
            assertThat(await(open(table).list(user))).hasSize(8);
        }
    }

    @Test
    void withCreationOffTheDocumentedTableWorksAndItsRowsOpenWhole() throws IOException {
        SfSessionStore manual = open("sf_auth_sessions", false);
        assertThatThrownBy(() -> await(manual.list("42"))).hasCauseInstanceOf(SQLException.class);

        run(Files.readString(Path.of("../../docs/modules/ROOT/examples/sf_auth_sessions.sql")));
        run("INSERT INTO sf_auth_sessions VALUES ('s1', '42', 1000, 2000, 1800000009000, 'Agent', '::1')");
        SfSessionInfo stored = new SfSessionInfo(
                "s1",
                "42",
                Instant.ofEpochSecond(1),
                Instant.ofEpochSecond(2),
                Instant.ofEpochSecond(1_800_000_009),
                "Agent",
                "::1");
        assertThat(await(manual.isAlive(stored))).isTrue();
        assertThat(await(manual.list("42"))).containsExactly(stored);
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
        run(StoreFixtures.read("table-v1.sql"));
        SfSessionInfo session = StoreFixtures.SESSION;
        store = open("released", true);
        assertThat(isAlive(session)).isTrue();
        assertThat(await(store.list(session.userId()))).containsExactly(session);

        await(open("fresh").add(session));
        assertThat(run("SELECT * FROM released INTERSECT SELECT * FROM fresh")).isTrue();
        await(store.remove(session.userId(), session.id()));
        assertThat(run("SELECT 1 FROM released")).isFalse();
    }
}
