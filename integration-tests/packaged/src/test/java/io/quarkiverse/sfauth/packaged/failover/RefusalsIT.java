package io.quarkiverse.sfauth.packaged.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.Pair;
import io.quarkiverse.sfauth.support.store.RedisServer;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A standalone Redis that answers, but with errors. */
@Failovers
class RefusalsIT {
    private Pair<RedisServer> pair;
    private Site site;

    @BeforeEach
    void start() {
        pair = Pair.redis();
        site = new Site(Build.REDIS.artifact(), pair.appOptions());
    }

    @AfterEach
    void stop() {
        site.close();
        pair.close();
    }

    @Test
    void aBusyServerIsStillAskedForItsRoleAfterwards() {
        RedisServer primary = pair.primary();
        primary.insist("CONFIG SET lua-time-limit 10");
        CompletableFuture<String> script =
                CompletableFuture.supplyAsync(() -> primary.ask("EVAL \"while true do end\" 0"));
        Waits.until("it is busy", () -> primary.ask("DBSIZE").startsWith("-BUSY"));
        assertThat(site.users.get(0).get("/private/who").outcome()).isEqualTo("503 store_unavailable");
        primary.insist("SCRIPT KILL");
        script.join();

        pair.switchOver();
        site.assertWell();
    }

    @ParameterizedTest
    @ValueSource(strings = {"min-replicas-to-write 1", "maxmemory 1"})
    void anOldPrimaryThatRefusesWritesIsLeftOnceTheNameHasMoved(String setting) {

        Waits.until("the replica has all", () -> pair.replica().ask("DBSIZE").equals("24"));
        pair.replica().insist("REPLICAOF NO ONE");
        pair.primary().insist("CONFIG SET " + setting);
        pair.name.pointTo(pair.replica().port());
        pair.replica().insist("DEL sf-auth:{u:u0}:alive");

        // Nothing but a write shows that a server is full.
        if (setting.startsWith("maxmemory")) {
            Client newcomer = site.app.client();
            Waits.until(
                    "a sign-in works",
                    () -> newcomer.finish(newcomer.begin("/auth/login"), "new").status() == 302);
        }
        Waits.until(
                "the sign-out holds",
                () -> site.users.get(0).get("/private/who").status() == 302);
        site.signOut(site.users.get(1));
    }
}
