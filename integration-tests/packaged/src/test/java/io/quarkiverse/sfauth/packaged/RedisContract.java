package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.StoreSettings;
import io.quarkiverse.sfauth.runtime.feature.tokens.MarkedTokens;
import io.quarkiverse.sfauth.runtime.store.redis.RedisStore;
import io.quarkiverse.sfauth.support.Waits;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The contract, and what only Redis has. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class RedisContract extends StoreContract {
    private final Vertx vertx = Vertx.vertx();
    private final List<RedisStore> opened = new ArrayList<>();
    private Redis client;

    abstract RedisOptions options();

    @BeforeEach
    void connect() {
        client = Redis.createClient(vertx, options());
    }

    @AfterEach
    void disconnect() {
        client.close();
        opened.forEach(RedisStore::close);
        opened.clear();
    }

    @AfterAll
    void stopVertx() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @Override
    SfSessionStore open(String name) {
        return open(name, options(), Duration.ofSeconds(30));
    }

    RedisStore open(RedisOptions options, Duration timeout) {
        return open("shop", options, timeout);
    }

    private RedisStore open(String name, RedisOptions options, Duration timeout) {
        RedisStore redis = new RedisStore(
                vertx, options, new StoreSettings(Duration.ZERO, timeout, name + ":", "", true, true), clock()::millis);
        opened.add(redis);
        return redis;
    }

    private Response send(Command command, Object... arguments) {
        return client.send(Request.cmd(command, arguments))
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    @Test
    void lookUpsAtTheSameTimeGetTheirOwnAnswersEvenBesideOneThatFails() {
        List<SfSessionInfo> sessions = IntStream.range(0, 30)
                .mapToObj(number -> added("crowd" + number))
                .toList();
        for (int number = 0; number < sessions.size(); number++) {
            await(states().raise(sessions.get(number), number, Instant.EPOCH));
        }
        await(store.remove("crowd7", sessions.get(7).id()));
        List<String> expected =
                new ArrayList<>(IntStream.range(0, 30).mapToObj(String::valueOf).toList());
        expected.set(7, "ended");

        assertThat(findTogether(sessions)).isEqualTo(expected);

        send(Command.SET, "shop:{u:crowd20}:alive", "no sorted set", "EX", "60");
        expected.set(20, "WRONGTYPE");
        try {
            assertThat(findTogether(sessions)).isEqualTo(expected);
        } finally {
            send(Command.DEL, "shop:{u:crowd20}:alive");
        }
    }

    /** The event loops are held until all have been asked, so that the look-ups leave in one turn. */
    @SuppressWarnings("deprecation") // Vert.x has no other way to reach each loop.
    private List<String> findTogether(List<SfSessionInfo> sessions) {
        CompletableFuture<Void> asked = new CompletableFuture<>();
        vertx.nettyEventLoopGroup().forEach(loop -> loop.execute(asked::join));
        List<CompletableFuture<String>> answers = sessions.stream()
                .map(session -> states().find(session)
                        .map(state -> state.map(found -> String.valueOf(found.generation()))
                                .orElse("ended"))
                        .onFailure()
                        .recoverWithItem(
                                failure -> String.valueOf(failure.getMessage()).split(" ", 2)[0])
                        .subscribeAsCompletionStage())
                .toList();
        asked.complete(null);
        return answers.stream().map(CompletableFuture::join).toList();
    }

    @Test
    void withoutTheSetNobodyComesBackAndNothingOldIsKept() {
        SfSessionInfo before = added("setless");
        send(Command.DEL, "shop:{u:setless}:alive");

        await(store.renew(renewed(before)));
        SfSessionInfo after = added("setless");

        assertThat(isAlive(before)).isFalse();
        assertThat(await(store.list("setless"))).containsExactly(after);
        assertThat(send(Command.HKEYS, "shop:{u:setless}:details")).hasSize(1);
    }

    @Test
    void withoutTheHashSessionsAreStillListedAndRevoked() {
        SfSessionInfo ended = added("hashless");
        SfSessionInfo kept = added("hashless");
        send(Command.DEL, "shop:{u:hashless}:details");

        await(store.remove("hashless", ended.id()));

        assertThat(isAlive(ended)).isFalse();
        assertThat(await(store.list("hashless")))
                .containsExactly(new SfSessionInfo(
                        kept.id(), "hashless", Instant.EPOCH, Instant.EPOCH, kept.expiresAt(), "", ""));
        await(store.renew(kept));
        assertThat(await(store.list("hashless"))).containsExactly(kept);
    }

    @Test
    void expiredEntriesGoAwayByThemselves() {
        await(states().raise(added("leaver"), 1, Instant.EPOCH));
        advance(IDLE);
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
        assertThat(state(session)).contains(State.INITIAL);
        assertThat(await(store.list(session.userId()))).containsExactly(session);

        await(store.remove(session.userId(), session.id()));
        assertThat(isAlive(session)).isFalse();
        await(store.add(session));
        String[] alive = commands.get(0);
        String[] details = commands.get(1);
        assertThat(send(Command.ZSCORE, alive[1], alive[3]).toDouble()).isEqualTo(Double.valueOf(alive[2]));
        assertThat(send(Command.HGET, details[1], details[2])).hasToString(details[3]);
    }

    @Test
    void serverDataExpiresWithTheUsersKeysAndLeavesNothingBehind() {
        String key = "shop:{u:hoarder}:data";
        SfSessionInfo first = added("hoarder");
        write(first, 0, 7);
        assertThat(send(Command.HGET, key, first.id()).toBytes()).containsExactly(0, -1, 7);
        assertThat(send(Command.HGET, key, first.id() + ":v")).hasToString("7");
        assertThat(send(Command.PTTL, key).toLong()).isBetween(1L, IDLE.toMillis());
        await(store.remove("hoarder", first.id()));
        assertThat(send(Command.HLEN, key).toInteger()).isZero();

        write(added("hoarder"), 0, 1);
        advance(IDLE);
        write(added("hoarder"), 0, 1);
        assertThat(send(Command.HLEN, key).toInteger()).isEqualTo(2);
        await(store.removeAll("hoarder"));
        assertThat(send(Command.HLEN, key).toInteger()).isZero();
    }

    @Test
    void aPrefixIsNoPattern() {
        SfSessionInfo session = added(user);
        for (String prefix : List.of("s*", "s[h]op", "sh?p", "sh\\op")) {
            SfSessionDirectory other = (SfSessionDirectory) open(prefix);
            assertThat(walk(other.listEveryone())).allMatch(List::isEmpty);
            walk(other.removeEveryone());
        }
        assertThat(isAlive(session)).isTrue();
    }

    @Test
    void aTokenInTheFirstFormatOpensWholeAndLeavesNothingBehind() {
        String key = "shop:{u:42}:tokens";
        send(Command.SET, "shop:{t:h}", "42");
        send(
                Command.HSET,
                key,
                "h:used",
                "2000",
                "h",
                "{\"v\":1,\"id\":\"t1\",\"username\":\"Ann\",\"label\":\"script\",\"scope\":\"a b\",\"createdAt\":1000,\"expiresAt\":1800000009000}");
        assertThat(await(tokens().findToken("h"))).contains(StoreFixtures.TOKEN);

        for (String expiring : List.of(key, "shop:{t:" + addedToken("42").hash() + "}")) {
            assertThat(send(Command.PTTL, expiring).toLong()).isBetween(1L, IDLE.toMillis());
        }
        await(((MarkedTokens) tokens()).markRefreshed("42", 7));
        await(tokens().removeTokens("42"));
        assertThat(send(Command.HLEN, key).toInteger()).isZero();
        Waits.until("its own key is gone", () -> send(Command.GET, "shop:{t:h}") == null);
    }

    @Test
    void noLostKeyAndNoMadeUpIdLowersAGeneration() {
        SfSessionInfo session = added("raised");
        write(session, 0, 1);
        await(states().raise(session, 2, session.createdAt()));
        await(states().markRefreshed("raised", 3));

        send(Command.DEL, "shop:{u:raised}:details", "shop:{u:raised}:data");
        for (String id : List.of(session.id() + ":gl", ":n", "")) {
            await(store.remove("raised", id));
        }
        assertThat(state(session)).contains(new State(2, session.createdAt(), 3));

        send(Command.DEL, "shop:{u:raised}:alive");
        await(states().raise(session, 3, session.createdAt()));
        await(states().markRefreshed("raised", 4));
        assertThat(state(session)).isEmpty();
        assertThat(send(Command.ZCARD, "shop:{u:raised}:alive").toInteger()).isZero();
    }
}
