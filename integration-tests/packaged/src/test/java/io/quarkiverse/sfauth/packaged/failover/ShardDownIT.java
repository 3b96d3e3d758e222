package io.quarkiverse.sfauth.packaged.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.RedisCluster;
import io.quarkiverse.sfauth.support.store.RedisServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One of three shards is down and is not replaced, while 2,000 users each hold a stream open. */
@Failovers
class ShardDownIT {
    private static final int USERS = 2000;

    private final Map<String, Held> streams = new ConcurrentHashMap<>();

    @Test
    void revokedUsersOfTheOtherShardsLoseTheirStreams() {
        try (RedisCluster redis = new RedisCluster(Duration.ofMinutes(10));
                App app = start(redis)) {
            Waits.together(
                    4,
                    lane -> IntStream.range(0, USERS)
                            .filter(number -> number % 4 == lane)
                            .mapToObj(number -> "u" + number)
                            .forEach(user ->
                                    streams.put(user, Held.stream(app.client().signIn(user), "/private/events"))));
            RedisServer down = redis.primary(0);
            RedisServer second = redis.primary(1);
            RedisServer third = redis.primary(2);
            List<String> unreachable = usersOf(down);

            down.freeze();
            revokeAllOf(second, "frozen");
            down.kill();
            revokeAllOf(third, "dead");

            assertThat(unreachable).isNotEmpty().map(streams::get).noneMatch(Held::hasEnded);
        } finally {
            streams.values().forEach(Held::close);
        }
    }

    /** No call to the frozen shard ends while the test waits, so a round that waited for one would close nothing. */
    private static App start(RedisCluster redis) {
        List<String> options = new ArrayList<>(redis.appOptions());
        options.add("-Dquarkus.sf-auth.store.timeout=" + System.getProperty("shard-down.timeout", "10M"));
        return App.start(Build.REDIS.artifact(), options.toArray(String[]::new));
    }

    /** As another node would, once this one has been asking the failed shard for a while. */
    private void revokeAllOf(RedisServer shard, String fault) {
        List<String> users = usersOf(shard);
        Waits.pause(Duration.ofSeconds(2));
        shard.insist("FLUSHALL");
        long revoked = System.nanoTime();
        users.forEach(user -> streams.get(user).awaitEnd());
        System.out.printf(
                "Beside a %s shard, %,d streams ended %,d ms after their revocation%n",
                fault, users.size(), (System.nanoTime() - revoked) / 1_000_000);
    }

    private static List<String> usersOf(RedisServer shard) {
        return Stream.of(shard.ask("KEYS *:alive").split(" "))
                .map(key -> key.substring(key.indexOf("{u:") + 3, key.indexOf('}')))
                .toList();
    }
}
