package io.quarkiverse.sfauth.runtime.feature.devicebinding;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** SnazzyFellas sign-in: device-bound sessions. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface DeviceBindingConfig {

    /** Sessions. */
    SessionBinding session();

    interface SessionBinding {
        /** Whether to offer browsers to bind each session to a key that cannot leave their device. The standard, Device Bound Session Credentials, is a draft. */
        @WithDefault("false")
        @WithConverter(Converters.Flag.class)
        boolean deviceBinding();

        /** How often a bound browser proves its key, and so how long a copy of its cookies works. Chromium signs only six times in nine minutes, so keep it above 5M outside tests. */
        @WithDefault("10M")
        @WithConverter(Converters.Span.class)
        Duration deviceBindingInterval();
    }
}
