package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.store.redis.RedisStore;
import io.quarkiverse.sfauth.support.RedisServer;
import io.quarkiverse.sfauth.support.Waits;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisClientType;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The server runs in cluster mode, with KEYS and SCAN taken away, so it refuses anything that Redis Cluster would. */
class RedisStoreTest extends StoreContract {
    private static RedisServer server;
    private static Vertx vertx;

    private Redis client;

    @BeforeAll
    static void start() {
        server = RedisServer.oneNodeCluster("--rename-command", "KEYS", "", "--rename-command", "SCAN", "");
        vertx = Vertx.vertx();
    }

    @AfterAll
    static void stop() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
        server.close();
    }

    @Override
    SfSessionStore open(String name) {
        client = Redis.createClient(
                vertx, new RedisOptions().setType(RedisClientType.CLUSTER).setConnectionString(server.url()));
        return new RedisStore(client, name + ":", now::get);
    }

    private Response send(Command command, Object... arguments) {
        return client.send(Request.cmd(command, arguments))
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    @Test
    void aConnectionThatHasGoneSilentIsReplaced() throws IOException {
        RedisServer standalone = new RedisServer();
        try (standalone;
                Relay relay = new Relay(URI.create(standalone.url()).getPort())) {
            standalone.start();
            store = new RedisStore(Redis.createClient(vertx, "redis://127.0.0.1:" + relay.port()), "shop:", now::get);
            SfSessionInfo session = added(user);
            relay.silenceOpenConnections();
            Uni<Boolean> lookUp = store.isAlive(session)
                    .ifNoItem()
                    .after(Duration.ofMillis(200))
                    .fail()
                    .onFailure()
                    .recoverWithItem(false);
            assertThat(await(lookUp)).isFalse();
            Waits.until("a new connection is in use", () -> await(lookUp));
        }
    }

    @Test
    void expiredEntriesGoAwayByThemselves() {
        added("leaver");
        now.addAndGet(IDLE.toMillis());
        added("leaver");
        assertThat(send(Command.ZCARD, "shop:{u:leaver}:alive").toInteger()).isOne();
        assertThat(send(Command.HLEN, "shop:{u:leaver}:details").toInteger()).isOne();
        for (String kind : List.of("alive", "details")) {
            assertThat(send(Command.PTTL, "shop:{u:leaver}:" + kind).toLong())
                    .isBetween(IDLE.minusMinutes(5).toMillis(), IDLE.toMillis());
        }
    }

    @Test
    void entriesInTheFirstFormatOpenWhole() {
        send(Command.ZADD, "shop:{u:a+%C3%A9}:alive", "1800000009000", "s1");
        send(
                Command.HSET,
                "shop:{u:a+%C3%A9}:details",
                "s1",
                "{\"v\":1,\"id\":\"s1\",\"createdAt\":1000,\"lastSeenAt\":2000,\"expiresAt\":1800000009000,\"userAgent\":\"Agent\",\"address\":\"::1\"}");
        SfSessionInfo stored = new SfSessionInfo(
                "s1",
                "a é",
                Instant.ofEpochSecond(1),
                Instant.ofEpochSecond(2),
                Instant.ofEpochSecond(1_800_000_009),
                "Agent",
                "::1");
        assertThat(isAlive(stored)).isTrue();
        assertThat(await(store.list("a é"))).containsExactly(stored);
    }

    @Test
    void theReleasedKeysOpenWholeAndAreWrittenAlike() throws IOException {
        List<String[]> commands = StoreFixtures.read("redis-v1.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t", -1))
                .toList();
        commands.forEach(parts -> send(Command.create(parts[0]), parts[1], parts[2], parts[3]));
        SfSessionInfo session = StoreFixtures.SESSION;
        store = open("sf-auth");
        assertThat(isAlive(session)).isTrue();
        assertThat(await(store.list(session.userId()))).containsExactly(session);

        await(store.remove(session.userId(), session.id()));
        assertThat(isAlive(session)).isFalse();
        await(store.add(session));
        String[] alive = commands.get(0);
        String[] details = commands.get(1);
        assertThat(send(Command.ZSCORE, alive[1], alive[3]).toDouble()).isEqualTo(Double.valueOf(alive[2]));
        assertThat(send(Command.HGET, details[1], details[2])).hasToString(details[3]);
    }
}
