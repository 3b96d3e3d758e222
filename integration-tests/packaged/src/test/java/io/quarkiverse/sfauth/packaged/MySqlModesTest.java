package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionFactoryConfiguration.TransactionIsolation;
import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import io.quarkiverse.sfauth.runtime.store.jdbc.JdbcStore;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.MySqlServer;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Modes that a server must be started in. */
class MySqlModesTest {
    private static final SfSessionInfo SESSION = StoreFixtures.SESSION;

    @Test
    void aServerWhoseInnoDbIsReadOnlyIsAStandby() {
        try (MySqlServer server = MySqlServer.mariaDb()) {
            server.start();
            try (JdbcStore store = open(server)) {
                await(store.add(SESSION));
                assertThat(await(store.isAlive(SESSION))).isTrue();

                server.restartWith("--innodb-read-only=1");

                assertThatThrownBy(() -> await(store.isAlive(SESSION))).hasMessageContaining("standby");
            }
        }
    }

    @Test
    void aGroupWithManyPrimariesGetsNoTableThatWouldStopSignOuts() {
        try (MySqlServer server = MySqlServer.mySql()) {
            server.start();
            server.restartWith(
                    "--plugin-load-add=group_replication.so",
                    "--performance-schema=1",
                    "--gtid-mode=ON",
                    "--enforce-gtid-consistency=ON",
                    "--report-host=127.0.0.1",
                    "--group-replication-group-name=" + UUID.randomUUID(),
                    "--group-replication-local-address=127.0.0.1:" + Child.freePort(),
                    "--group-replication-ip-allowlist=127.0.0.1",
                    "--group-replication-start-on-boot=OFF",
                    "--group-replication-bootstrap-group=ON",
                    "--group-replication-single-primary-mode=OFF",
                    "--group-replication-enforce-update-everywhere-checks=ON");
            server.ask("START GROUP_REPLICATION");
            Waits.until(
                    "it takes writes",
                    () -> server.ask("SELECT @@global.read_only").equals("0"));

            try (JdbcStore store = open(server)) {
                await(store.add(SESSION));
                assertThatThrownBy(() -> await(store.write(SESSION, 0, new Blob(1, new byte[1]))))
                        .isInstanceOf(UnfitStoreException.class)
                        .hasMessageContaining("single-primary");
                await(store.remove(SESSION.userId(), SESSION.id()));
                assertThat(await(store.isAlive(SESSION))).isFalse();
            }
        }
    }

    private static JdbcStore open(MySqlServer server) {
        try (AgroalDataSource model = Pools.of(server.url(), TransactionIsolation.REPEATABLE_READ)) {
            return new JdbcStore(
                    model,
                    new StoreSettings(Duration.ZERO, Duration.ofSeconds(4), "", "modes", true, true),
                    SESSION.lastSeenAt()::toEpochMilli);
        }
    }

    private static <T> T await(Uni<T> result) {
        return result.await().atMost(Duration.ofSeconds(30));
    }
}
