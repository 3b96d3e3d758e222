package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;

/** SnazzyFellas sign-in: a session's values. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface DataConfig {

    /** Sessions. */
    SessionValues session();

    interface SessionValues {
        /** Whether {@code SfSession.put} works with nobody signed in. Signing in keeps those values. */
        @WithDefault("false")
        @WithConverter(Converters.Flag.class)
        boolean guestData();

        /** Values in the store. */
        ServerDataConfig serverData();

        interface ServerDataConfig {
            /** The most that one session's names and JSON may take together, up to 16M. */
            @WithDefault("1M")
            @WithConverter(Converters.Size.class)
            MemorySize maxSize();
        }
    }
}
