package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.store.RedisCluster;
import io.vertx.redis.client.RedisClientType;
import io.vertx.redis.client.RedisOptions;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;

/** Six nodes, of which the store is told one, with KEYS taken away. */
class ClusterStoreTest extends RedisContract {
    @AutoClose
    private final RedisCluster redis = new RedisCluster(Duration.ofSeconds(5), "rename-command KEYS \"\"");

    @Override
    RedisOptions options() {
        return new RedisOptions()
                .setType(RedisClientType.CLUSTER)
                .setConnectionString(redis.urls().get(0));
    }
}
