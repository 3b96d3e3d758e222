package io.quarkiverse.sfauth.packaged.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.packaged.TokenChecks;
import io.quarkiverse.sfauth.packaged.Updates;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.RedisCluster;
import io.quarkiverse.sfauth.support.store.RedisServer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Failovers
class ClusterIT {
    @AutoClose
    private RedisCluster redis;

    @AutoClose
    private Site site;

    @BeforeAll
    void start() {
        redis = new RedisCluster(Duration.ofSeconds(3));
        site = new Site(Build.REDIS.artifact(), redis.appOptions());
    }

    @BeforeEach
    void settle() {
        redis.settle();
    }

    @Test
    void nobodyNoticesADeadOrFrozenReplica() {
        RedisServer replica = redis.replica(0);
        try {
            site.assertNobodyNoticesLasting(replica::kill, () -> {
                replica.start();
                replica.freeze();
            });
        } finally {
            replica.restart();
        }
    }

    @Test
    void nobodyNoticesAPlannedFailover() {
        RedisServer next = redis.replica(1);
        site.assertNobodyNotices(() -> {
            next.insist("CLUSTER FAILOVER");
            Waits.until("the replica has taken over", next::isPrimary);
        });
    }

    @Test
    void aDeadPrimaryIsOneOutageThatEndsWhenItIsReplaced() {
        RedisServer old = redis.primary(2);
        RedisServer next = redis.replica(2);
        int logged = site.outageLog().size();

        assertThat(site.browsingDuring(() -> {
                    old.kill();
                    Waits.until("the replica has taken over", next::isPrimary);
                }))
                .containsOnly("200", "503 store_unavailable");

        old.start();
        site.assertWellSoon();
        Waits.until("the outage is over", () -> site.wellBeing().equals("UP"));
        assertThat(site.outageLog()).hasSize(logged + 2);
    }

    @Test
    void nobodyNoticesASlotThatMoves() {
        String keys = "sf-auth:{u:u0}:alive sf-auth:{u:u0}:details";
        String slot = redis.primary(0).ask("CLUSTER KEYSLOT {u:u0}");
        int shard = IntStream.range(0, 3)
                .filter(number -> redis.primary(number).ask("EXISTS " + keys).equals("2"))
                .findFirst()
                .orElseThrow();
        RedisServer from = redis.primary(shard);
        RedisServer to = redis.primary((shard + 1) % 3);

        site.assertNobodyNotices(() -> {
            to.insist("CLUSTER SETSLOT " + slot + " IMPORTING " + from.ask("CLUSTER MYID"));
            from.insist("CLUSTER SETSLOT " + slot + " MIGRATING " + to.ask("CLUSTER MYID"));
            CompletableFuture<Client> signIn =
                    CompletableFuture.supplyAsync(() -> site.app.client().signIn("u0"));
            from.insist("MIGRATE 127.0.0.1 " + to.port() + " \"\" 0 5000 KEYS " + keys);
            site.signOut(signIn.join());
            Stream.of(to, from)
                    .forEach(node -> node.insist("CLUSTER SETSLOT " + slot + " NODE " + to.ask("CLUSTER MYID")));
        });
    }

    @Test
    void twoNodesShareServerDataAndTokens() {
        try (Site other = new Site(Build.REDIS.artifact(), redis.appOptions())) {
            Updates.assertNoneIsLost(site.app, other.app);
            TokenChecks.assertMadeOnOneAndRevokedOnBoth(site.app, other.app, Duration.ZERO);
        }
    }
}
