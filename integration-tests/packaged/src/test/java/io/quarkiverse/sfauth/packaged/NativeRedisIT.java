package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.store.RedisServer;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "native.image", matches = "true", disabledReason = "Needs -Dnative")
class NativeRedisIT extends SharedStoreContract implements StartContract {
    NativeRedisIT() {
        super(Build.NATIVE, new RedisServer());
    }
}
