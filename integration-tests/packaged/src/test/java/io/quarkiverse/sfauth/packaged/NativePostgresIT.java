package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.store.PostgresServer;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "native.image", matches = "true", disabledReason = "Needs -Dnative")
class NativePostgresIT extends SharedStoreContract {
    NativePostgresIT() {
        super(Build.NATIVE, new PostgresServer());
    }
}
