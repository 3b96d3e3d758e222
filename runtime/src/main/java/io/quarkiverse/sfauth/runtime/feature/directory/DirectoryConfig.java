package io.quarkiverse.sfauth.runtime.feature.directory;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigDocDefault;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import java.util.Optional;

/** SnazzyFellas sign-in: a user's sessions. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface DirectoryConfig {
    /** Sessions. */
    SessionCount session();

    interface SessionCount {
        /** A sign-in past this many sessions ends that user's least recently used ones, on every node. */
        @ConfigDocDefault("no limit")
        Optional<@WithConverter(Converters.Count.class) Integer> maxPerUser();
    }
}
