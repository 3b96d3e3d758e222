package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.store.RedisSentinels;
import io.vertx.redis.client.RedisClientType;
import io.vertx.redis.client.RedisOptions;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;

class SentinelStoreTest extends RedisContract {
    @AutoClose
    private final RedisSentinels redis = new RedisSentinels(Duration.ofSeconds(30));

    @Override
    RedisOptions options() {
        RedisOptions options = new RedisOptions().setType(RedisClientType.SENTINEL);
        redis.urls().forEach(options::addConnectionString);
        return options;
    }
}
