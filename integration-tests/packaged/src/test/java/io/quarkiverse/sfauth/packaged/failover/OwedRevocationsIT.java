package io.quarkiverse.sfauth.packaged.failover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.store.redis.RedisStore;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.RedisSentinels;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.redis.client.RedisClientType;
import io.vertx.redis.client.RedisOptions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Sentinel promotes a replica that has missed some writes. Each store is a node of the app. */
@Failovers
class OwedRevocationsIT {
    private static final Instant NOW = Instant.ofEpochSecond(1_800_000_000);

    private final List<RedisStore> nodes = new ArrayList<>();
    private Vertx vertx;
    private RedisSentinels redis;
    private RedisServer old;
    private RedisServer next;

    @BeforeEach
    void start() {
        vertx = Vertx.vertx();
        redis = new RedisSentinels(Duration.ofSeconds(30));
        redis.settle();
        old = redis.primary();
        next = redis.replica();
    }

    @AfterEach
    void stop() {
        nodes.forEach(RedisStore::close);
        nodes.clear();
        vertx.close().toCompletionStage().toCompletableFuture().join();
        redis.close();
    }

    @Test
    void whileTheNewPrimaryRefusesWritesOnlyTheUsersWhoAreOwedOneAreRefused() {
        RedisStore node = node();
        SfSessionInfo left = added(node, "left");
        SfSessionInfo regenerated = added(node, "regenerated");
        SfSessionInfo stays = added(node, "stays");
        cutOffTheReplicaOnceItHas(stays);
        await(node.remove("left", left.id()));
        await(node.raise(regenerated, 1, NOW));

        next.insist("CONFIG SET min-replicas-to-write 1");
        failOver();
        old.kill();

        Waits.until(
                "the node has tried", () -> next.ask("INFO errorstats").matches("(?s).*errorstat_(NOREPLICAS|ERR).*"));
        assertThat(await(node.find(stays))).contains(State.INITIAL);
        for (SfSessionInfo owed : List.of(left, regenerated)) {
            assertThatThrownBy(() -> await(node.find(owed))).isInstanceOf(StoreUnavailableException.class);
        }
        assertThat(await(node.list("stays"))).containsExactly(stays);

        next.insist("CONFIG SET min-replicas-to-write 0");
        RedisStore other = node();
        Waits.until("the sign-out is repeated", () -> await(other.find(left)).isEmpty());
        Waits.until(
                "the generation is repeated",
                () -> await(other.find(regenerated)).equals(Optional.of(new State(1, NOW, 0))));
    }

    @Test
    void aSignOutOnOneNodeOutlastsARegenerationOnAnotherWhicheverIsRepeatedFirst() {
        // The new primary refuses one node's writes for a while, which settles the order.
        old.insist("ACL SETUSER late on nopass ~* &* +@all");
        next.insist("ACL SETUSER late on nopass ~* &* +@all -eval");
        redis.sentinels.forEach(sentinel -> sentinel.insist("ACL SETUSER late on nopass ~* &* +@all"));
        RedisStore prompt = node();
        RedisStore late = node("late:any@");
        SfSessionInfo signOutFirst = added(prompt, "sign-out");
        SfSessionInfo raiseFirst = added(prompt, "raise");
        cutOffTheReplicaOnceItHas(raiseFirst);
        await(late.raise(signOutFirst, 1, NOW));
        await(prompt.remove("sign-out", signOutFirst.id()));
        await(prompt.raise(raiseFirst, 1, NOW));
        await(late.remove("raise", raiseFirst.id()));

        failOver();
        Waits.until(
                "the prompt node has repeated its writes",
                () -> membersOn(next, "sign-out") == 0 && membersOn(next, "raise") > 1);
        next.insist("ACL SETUSER late +eval");

        for (RedisStore node : List.of(late, prompt)) {
            assertThat(await(node.find(signOutFirst))).isEmpty();
            assertThat(await(node.find(raiseFirst))).isEmpty();
        }
        assertThat(membersOn(next, "sign-out") + membersOn(next, "raise")).isZero();
    }

    @Test
    void neitherARetryOnANewConnectionNorAnotherUsersFloodDropsASignOut() {
        RedisStore node = node();
        Stored token = new Stored("h", "t", "ann", "", "", Set.of(), NOW, NOW.plusSeconds(3600), Optional.empty());
        await(node.tokens().addToken(token, 1));
        SfSessionInfo left = added(node, "left");
        keepFromReconnectingOnceItHas(left);

        // The replica stays connected, applies nothing, and then loses what it was sent.
        next.insist("CLIENT PAUSE 30000 WRITE");
        await(node.remove("left", left.id()));
        old.insist("CLIENT KILL TYPE normal");
        await(node.tokens().addToken(token, 1));
        next.insist("CLIENT KILL TYPE master");
        next.insist("CLIENT UNPAUSE");
        old.insist("CONFIG SET appendfsync no");
        await(Multi.createFrom()
                .range(0, 20_100)
                .onItem()
                .transformToUni(number -> node.remove("flood", "s" + number))
                .merge(200)
                .onItem()
                .ignoreAsUni());
        assertThat(membersOn(next, "left")).isOne();

        failOver();
        Waits.until("the sign-out is repeated", () -> membersOn(next, "left") == 0);
    }

    private RedisStore node() {
        return node("");
    }

    private RedisStore node(String credentials) {
        RedisOptions options = new RedisOptions().setType(RedisClientType.SENTINEL);
        redis.urls().forEach(url -> options.addConnectionString(url.replace("//", "//" + credentials)));
        RedisStore node = new RedisStore(
                vertx,
                options,
                new StoreSettings(Duration.ZERO, Site.TIMEOUT, "sf-auth:", "", true, true),
                NOW::toEpochMilli);
        nodes.add(node);
        return node;
    }

    private static SfSessionInfo added(RedisStore node, String userId) {
        SfSessionInfo session =
                new SfSessionInfo(UUID.randomUUID().toString(), userId, NOW, NOW, NOW.plusSeconds(3600), "", "");
        await(node.add(session));
        return session;
    }

    private void keepFromReconnectingOnceItHas(SfSessionInfo session) {
        Waits.until("the replica has the sign-in", () -> membersOn(next, session.userId()) == 1);
        next.insist("CONFIG SET masteruser nobody");
        next.insist("CONFIG SET masterauth wrong");
    }

    private void cutOffTheReplicaOnceItHas(SfSessionInfo session) {
        keepFromReconnectingOnceItHas(session);
        old.insist("CLIENT KILL TYPE replica");
    }

    private void failOver() {
        redis.failOver();
        Waits.until("the primary has moved", () -> redis.primary().equals(next));
    }

    private static int membersOn(RedisServer server, String userId) {
        return Integer.parseInt(server.ask("ZCARD sf-auth:{u:" + userId + "}:alive"));
    }

    private static <T> T await(Uni<T> result) {
        return result.await().atMost(Duration.ofSeconds(60));
    }
}
