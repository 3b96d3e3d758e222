package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.RedisServer;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "native.image", matches = "true", disabledReason = "Needs -Dnative")
class NativeRedisIT extends SharedStoreContract {
    NativeRedisIT() {
        super(Build.NATIVE, new RedisServer());
    }
}
