package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.RedisServer;

class RedisIT extends SharedStoreContract {
    RedisIT() {
        super(Build.REDIS, new RedisServer());
    }
}
