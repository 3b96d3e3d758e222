package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.vertx.redis.client.RedisOptions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A standalone server with a password, on a database other than the first. */
class RedisStoreTest extends RedisContract {
    /** Only the commands that the docs call required, and two with which the contract looks. */
    @AutoClose
    private final RedisServer server = new RedisServer(
            "user app on >p@ss ~* +select +eval +del +pttl +pexpire +zadd +zrem +zscore +zrangebyscore +hget +hset +hdel +hkeys +get +set +hmget +hgetall +scan +zscan +zcard +hlen");

    @BeforeAll
    void start() {
        server.start();
    }

    @Override
    RedisOptions options() {
        return new RedisOptions().setConnectionString("redis://app:p%40ss@127.0.0.1:" + server.port() + "/3");
    }

    @AfterEach
    void freeMemory() {
        server.insist("CONFIG SET maxmemory 0");
    }

    @Test
    void whateverIsEvictedTheListIsWhoIsAliveAndNobodyRevokedIs() {
        List<SfSessionInfo> kept =
                IntStream.range(0, 300).mapToObj(number -> added(user + number)).toList();
        List<SfSessionInfo> ended =
                kept.stream().map(session -> added(session.userId())).toList();
        ended.forEach(session -> await(store.remove(session.userId(), session.id())));

        server.insist("CONFIG SET maxmemory-policy allkeys-random");
        for (long limit = usedMemory();
                !server.ask("INFO stats").matches("(?s).*evicted_keys:\\d{3}.*");
                limit -= 5_000) {
            server.insist("CONFIG SET maxmemory " + limit);
        }
        freeMemory();

        assertThat(kept).anyMatch(this::isAlive).anyMatch(session -> !isAlive(session));
        for (SfSessionInfo session : kept) {
            assertThat(await(store.list(session.userId())))
                    .map(SfSessionInfo::id)
                    .isEqualTo(isAlive(session) ? List.of(session.id()) : List.of());
            await(store.removeAll(session.userId()));
        }
        ended.forEach(session -> await(store.renew(session)));
        assertThat(kept).noneMatch(this::isAlive);
        assertThat(ended).noneMatch(this::isAlive);
    }

    @Test
    void aFullServerRefusesSignInsButNotSignOuts() {
        SfSessionInfo session = added(user);
        SfSessionInfo other = added(user);
        server.insist("CONFIG SET maxmemory-policy noeviction");
        server.insist("CONFIG SET maxmemory 1");

        assertThatThrownBy(() -> added(user)).hasMessageContaining("OOM");
        assertThatThrownBy(() -> added(user + "-new")).hasMessageContaining("OOM");
        await(store.remove(user, session.id()));
        assertThat(await(store.list(user))).containsExactly(other);
        await(store.removeAll(user));
        assertThat(isAlive(other)).isFalse();
    }

    @Test
    void anAppWithNoTokensRevokesWithoutTheirCommands() {
        server.insist("ACL SETUSER app -get -set -hmget -hgetall");
        try {
            await(tokens().removeTokens(user));
            assertThatThrownBy(() -> await(tokens().listTokens(user))).hasMessageContaining("NOPERM");
        } finally {
            server.insist("ACL SETUSER app +get +set +hmget +hgetall");
        }
    }

    private long usedMemory() {
        return Long.parseLong(server.ask("INFO memory").replaceAll("(?s).*used_memory:(\\d+).*", "$1"));
    }

    @Test
    void onlyGoingThroughEveryoneScans() {
        server.insist("CONFIG RESETSTAT");
        SfSessionInfo session = added(user);
        write(session, 0, 1);
        await(data().move(session, "moved").chain(() -> store.list(user)).chain(() -> store.removeAll(user)));
        assertThat(server.ask("INFO commandstats")).contains("cmdstat_eval").doesNotContain("scan");
    }
}
