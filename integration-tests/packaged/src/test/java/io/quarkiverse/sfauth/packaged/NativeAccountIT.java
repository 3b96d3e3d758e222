package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.App;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "native.image", matches = "true", disabledReason = "Needs -Dnative")
class NativeAccountIT extends AccountIT {
    @Override
    App launch(List<String> options) {
        return Build.NATIVE.start(options);
    }
}
