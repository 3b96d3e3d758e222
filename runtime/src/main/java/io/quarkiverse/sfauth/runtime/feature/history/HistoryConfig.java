package io.quarkiverse.sfauth.runtime.feature.history;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;

/** SnazzyFellas sign-in: the Back button after a sign-out. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface HistoryConfig {

    /** Sessions. */
    SessionHistory session();

    interface SessionHistory {
        /**
         * Whether a sign-out makes the browser drop what it has cached from this origin, with {@code Clear-Site-Data}.
         * Without it, Back can show a page whose handler asked for it to be cached, and Turbo's snapshots.
         */
        @WithDefault("true")
        @WithConverter(Converters.Flag.class)
        boolean clearCacheOnLogout();
    }
}
