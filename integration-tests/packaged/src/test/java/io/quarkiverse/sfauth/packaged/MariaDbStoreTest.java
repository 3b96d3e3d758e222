package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.support.store.MySqlServer;
import java.io.IOException;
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
}
