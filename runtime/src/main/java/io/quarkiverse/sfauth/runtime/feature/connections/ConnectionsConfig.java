package io.quarkiverse.sfauth.runtime.feature.connections;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;

/** SnazzyFellas sign-in: WebSockets and event streams. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface ConnectionsConfig {

    /** Sessions. */
    SessionConnections session();

    interface SessionConnections {
        /** Whether a sign-out, a revocation or the absolute timeout ends the session's WebSockets and event streams. */
        @WithDefault("true")
        @WithConverter(Converters.Flag.class)
        boolean closeConnections();
    }
}
