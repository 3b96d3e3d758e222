package io.quarkiverse.sfauth.deployment.dev;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigDocDefault;
import io.quarkus.runtime.annotations.ConfigDocMapKey;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.util.Map;
import java.util.OptionalInt;

/** SnazzyFellas sign-in: the stand-in provider for dev and test mode. */
@ConfigMapping(prefix = "quarkus.sf-auth.devservices")
@ConfigRoot(phase = ConfigPhase.BUILD_TIME)
public interface DevServicesConfig {
    /** Whether to run the stand-in provider when {@code base-url} is not set. */
    @WithDefault("true")
    @WithConverter(Converters.Flag.class)
    boolean enabled();

    /** The stand-in's port on the loopback address. */
    @ConfigDocDefault("a free port")
    OptionalInt port();

    /** The users on the stand-in's page: a name for each id. */
    @ConfigDocMapKey("id")
    @ConfigDocDefault("1=Alice, 2=Bob")
    Map<String, String> users();
}
