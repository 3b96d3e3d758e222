package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.extension.RegisterExtension;

class RedisUpgradeTest extends UpgradeContract {
    @RegisterExtension
    static final QuarkusUnitTest APP = upgraded(
            "redis",
            "quarkus.redis.hosts",
            "redis://127.0.0.1:%s",
            RedisServer::new,
            redis -> fixture("redis.txt").lines().forEach(redis::insist));

    RedisUpgradeTest() {
        super("redis");
    }
}
