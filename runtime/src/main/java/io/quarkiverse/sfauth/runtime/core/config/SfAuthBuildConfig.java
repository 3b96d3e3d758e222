package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkus.runtime.annotations.ConfigDocDefault;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** SnazzyFellas sign-in: what is fixed at build time. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.BUILD_AND_RUN_TIME_FIXED)
public interface SfAuthBuildConfig {
    /**
     * If false, nobody can sign in and no key is needed. The beans still inject, and the protected paths refuse everyone.
     */
    @WithDefault("true")
    @WithConverter(Converters.Flag.class)
    boolean enabled();

    /** The session store. */
    StoreChoice store();

    interface StoreChoice {

        /** Redis. */
        RedisChoice redis();

        /** JDBC. */
        JdbcChoice jdbc();
    }

    interface RedisChoice {
        /** The Redis client to use. */
        @ConfigDocDefault("the default client")
        Optional<String> clientName();
    }

    interface JdbcChoice {
        /** The datasource to use. */
        @ConfigDocDefault("the default datasource")
        Optional<String> datasource();
    }
}
