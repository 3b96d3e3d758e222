package io.quarkiverse.sfauth.runtime.config.mapping;

import io.quarkus.runtime.annotations.ConfigDocDefault;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** SnazzyFellas sign-in: the choice of store. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.BUILD_AND_RUN_TIME_FIXED)
public interface SfAuthBuildConfig {
    /** The session store. */
    StoreChoice store();

    enum StoreType {
        MEMORY,
        REDIS,
        JDBC
    }

    interface StoreChoice {
        /**
         * Where to note which sessions are alive. {@code redis} needs {@code quarkus-redis-client}; {@code jdbc} needs
         * a JDBC driver's extension and {@code quarkus-agroal}.
         */
        @WithDefault("memory")
        StoreType type();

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
