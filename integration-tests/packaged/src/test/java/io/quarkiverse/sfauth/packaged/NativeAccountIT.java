package io.quarkiverse.sfauth.packaged;

import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "native.image", matches = "true", disabledReason = "Needs -Dnative")
class NativeAccountIT extends AccountIT {
    @Override
    Build build() {
        return Build.NATIVE;
    }
}
