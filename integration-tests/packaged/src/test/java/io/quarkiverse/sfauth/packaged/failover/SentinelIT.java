package io.quarkiverse.sfauth.packaged.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.RedisSentinels;
import io.quarkiverse.sfauth.support.store.RedisServer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@Failovers
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SentinelIT {
    @AutoClose
    private RedisSentinels redis;

    @AutoClose
    private Site site;

    @BeforeAll
    void start() {
        redis = new RedisSentinels(Duration.ofSeconds(3));
        site = new Site(Build.REDIS.artifact(), redis.appOptions());
    }

    @BeforeEach
    void settle() {
        redis.settle();
    }

    /** The old primary accepts writes for about ten seconds, and loses them when it begins to follow the new one. */
    @Test
    void everySignOutAndSignInDuringAPlannedFailoverHolds() {
        RedisServer old = redis.primary();
        List<Client> early = Stream.generate(site::newcomer).limit(10).toList();

        site.assertNobodyNotices(() -> {
            redis.failOver();
            for (Client client : early) {
                site.signOut(client);
                Waits.pause(Duration.ofMillis(300));
            }
            Waits.until("the old primary follows", old::isReplicating);
        });
    }

    @Test
    void aSignOutThatTheReplicaMissedHoldsAfterAPlannedFailover() {
        RedisServer old = redis.primary();
        RedisServer next = redis.replica();
        Client leaver = signInOnBoth(next, "missed");
        keepFromReconnecting(next);
        old.insist("CLIENT KILL TYPE replica");
        site.signOut(leaver);
        assertAFailoverRepeatsTheSignOut(next, "missed");
    }

    @Test
    void aSignOutOnAnotherNodeOutlastsARegenerationThatTheReplicaMissedToo() {
        RedisServer old = redis.primary();
        RedisServer next = redis.replica();
        try (Site other = new Site(Build.REDIS.artifact(), redis.appOptions())) {
            Client leaver = signInOnBoth(next, "crossed");
            Client before = leaver.copy();
            keepFromReconnecting(next);
            old.insist("CLIENT KILL TYPE replica");
            assertThat(leaver.post("/private/regenerate").status()).isEqualTo(204);
            Client after = leaver.copy();
            other.signOut(leaver.at(other.app.port()));

            assertAFailoverRepeatsTheSignOut(next, "crossed");
            for (Site node : List.of(site, other)) {
                assertThat(List.of(before, after))
                        .map(cookie -> cookie.copy()
                                .at(node.app.port())
                                .get("/private/who")
                                .status())
                        .containsOnly(302);
            }
        }
    }

    /** From Redis 7.2 on, WAIT covers only those commands of its connection that changed something. */
    @Test
    void aRepeatedSignOutIsNoProofThatTheReplicaHasIt() {
        RedisServer old = redis.primary();
        RedisServer next = redis.replica();
        Client leaver = signInOnBoth(next, "stalled");
        Client again = leaver.copy();
        keepFromReconnecting(next);

        // The replica stays connected, applies nothing, and then loses what it was sent.
        next.insist("CLIENT PAUSE 30000 WRITE");
        site.signOut(leaver);
        old.insist("CLIENT KILL TYPE normal");
        site.signOut(again);
        next.insist("CLIENT KILL TYPE master");
        next.insist("CLIENT UNPAUSE");
        assertAFailoverRepeatsTheSignOut(next, "stalled");
    }

    @Test
    void aDeadPrimaryIsAnOutageUntilItIsReplaced() {
        RedisServer old = redis.primary();
        site.assertWell();

        assertThat(site.browsingDuring(() -> {
                    old.kill();
                    Waits.until("it is replaced", () -> !redis.primary().equals(old));
                }))
                .contains("503 store_unavailable")
                .isSubsetOf("200", "503 store_unavailable");

        site.assertWellSoon();
        // It comes back as a primary with old data, until the sentinels tell it better.
        site.assertNobodyNotices(() -> {
            old.start();
            Waits.until("it follows", old::isReplicating);
        });
    }

    @Test
    void nobodyNoticesADeadOrFrozenReplica() {
        RedisServer replica = redis.replica();
        site.assertNobodyNoticesLasting(replica::freeze, replica::kill);
        replica.start();
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void nobodyNoticesDeadOrFrozenSentinels() {
        site.assertNobodyNotices(() -> {
            redis.sentinels.get(0).freeze();
            Waits.pause(Duration.ofSeconds(2));
            redis.sentinels.get(1).kill();
            redis.sentinels.get(2).kill();
            Waits.pause(Duration.ofSeconds(2));
        });
    }

    /** After a full copy a replica says that its link is up, but is sent nothing until it has reported back. */
    private Client signInOnBoth(RedisServer replica, String userId) {
        Client client = site.app.client().signIn(userId);
        Waits.until(
                "the replica has the sign-in", () -> sessionsOn(replica, userId).equals("1"));
        return client;
    }

    private static String sessionsOn(RedisServer server, String userId) {
        return server.ask("ZCARD sf-auth:{u:" + userId + "}:alive");
    }

    /** Its user does not exist. */
    private static void keepFromReconnecting(RedisServer replica) {
        replica.insist("CONFIG SET masteruser nobody");
        replica.insist("CONFIG SET masterauth wrong");
    }

    private void assertAFailoverRepeatsTheSignOut(RedisServer next, String userId) {
        assertThat(sessionsOn(next, userId)).isEqualTo("1");
        redis.failOver();

        // With no request to the app.
        Waits.until(
                "the new primary has the sign-out",
                () -> sessionsOn(next, userId).equals("0"));
        next.insist("CONFIG SET masteruser \"\"");
        next.insist("CONFIG SET masterauth \"\"");
        // Its promotion has saved the wrong user, which a restart would bring back.
        next.insist("CONFIG REWRITE");
        site.assertWell();
    }
}
