package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import io.quarkiverse.sfauth.support.store.MySqlServer;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MariaDbStoreTest extends JdbcContract {
    @AutoClose
    MySqlServer server;

    MySqlServer server() {
        return MySqlServer.mariaDb();
    }

    @BeforeAll
    void start() {
        server = server();
        server.start();
        if (server.kind.equals("mariadb")) {
            // The default from 11.6, under which a write can fail as in PostgreSQL.
            server.ask("SET GLOBAL innodb_snapshot_isolation = 1");
        }
    }

    @Override
    String url() {
        return server.url();
    }

    @Override
    String ddl() {
        return "sf_auth_sessions_mysql.sql";
    }

    @Override
    String releasedTable() throws IOException {
        return super.releasedTable()
                .replace("VARCHAR(64) PRIMARY", "VARBINARY(64) PRIMARY")
                .replace("VARCHAR(1024)", "VARBINARY(1024)")
                .replace("\n);", "\n) CHARACTER SET utf8mb4;");
    }

    @Override
    String schema() {
        return "app";
    }

    @Override
    void switchTo(Connection connection, String schema) throws SQLException {
        connection.setCatalog(schema);
    }

    @Override
    void createSchema(String name) {
        server.ask("CREATE DATABASE " + name);
        server.ask("GRANT ALL ON " + name + ".* TO app@'127.0.0.1'");
    }

    @Test
    void aTableWithTextIdsIsMendedOrRefusedWithItsCure() {
        run(
                "CREATE TABLE texts (session_id VARCHAR(64) PRIMARY KEY, user_id VARCHAR(1024) NOT NULL, created_at BIGINT,"
                        + " last_seen_at BIGINT, expires_at BIGINT, user_agent VARCHAR(256), address VARCHAR(64)) CHARACTER SET latin1");

        assertThatThrownBy(() -> await(open("texts", false).list("ann")))
                .hasMessageContaining("Run: ALTER TABLE texts MODIFY");

        store = open("texts", true);
        SfSessionInfo session = added("Ann 李");
        assertThat(isAlive(session)).isTrue();
        assertThat(await(store.list("ann 李"))).isEmpty();
    }

    @Test
    void aTokensTableWithTextIdsIsMendedOrRefusedWithItsCure() {
        run(
                "CREATE TABLE cased_tokens (token_hash VARCHAR(64) PRIMARY KEY, token_id VARCHAR(64), user_id VARCHAR(1024),"
                        + " slot INTEGER, username TEXT CHARACTER SET utf8mb4, label TEXT CHARACTER SET utf8mb4, scopes TEXT,"
                        + " created_at BIGINT, expires_at BIGINT, last_used_at BIGINT, UNIQUE (user_id, slot)) CHARACTER SET latin1");
        run("INSERT INTO cased_tokens VALUES ('h', 't1', 'Ann', 0, '', '', '', 0, 1900000000000, 0),"
                + " ('i', 't2', 'Zoë', 0, '', '', '', 0, 1900000000000, 0)");
        store = open("cased", true);
        assertThatThrownBy(() -> await(tokens().findToken("i")))
                .isInstanceOf(UnfitStoreException.class)
                .hasMessageContaining("Run: DELETE FROM cased_tokens WHERE");
        run("DELETE FROM cased_tokens WHERE token_hash = 'i'");
        assertThatThrownBy(() -> await(open("cased", false).tokens().removeTokens("ann")))
                .isInstanceOf(UnfitStoreException.class)
                .hasMessageContaining("Run: ALTER TABLE cased_tokens MODIFY");

        await(tokens().removeTokens("ann"));
        Stored anns = addedToken("ann");
        assertThat(await(tokens().listTokens("ann"))).containsExactly(anns);
        assertThat(await(tokens().listTokens("Ann"))).map(Stored::hash).containsExactly("h");
    }

    @Test
    void aValuePastMaxAllowedPacketFailsThatWriteAndNothingElse() {
        String usual = server.ask("SELECT @@global.max_allowed_packet");
        server.ask("SET GLOBAL max_allowed_packet = 65536");
        try {
            store = open("packets");
            SfSessionInfo session = added(user);
            // Zeros are escaped, so the second is too large only on the wire.
            for (int size : new int[] {100_000, 50_000}) {
                assertThatThrownBy(() -> await(data().write(session, 0, new Blob(1, new byte[size]))))
                        .isInstanceOf(UnfitStoreException.class)
                        .hasMessageContaining("max_allowed_packet of 65536");
                assertThat(isAlive(session)).isTrue();
            }
            assertThat(await(data().write(session, 0, new Blob(1, new byte[20_000]))))
                    .isTrue();
        } finally {
            server.ask("SET GLOBAL max_allowed_packet = " + usual);
        }
    }
}
