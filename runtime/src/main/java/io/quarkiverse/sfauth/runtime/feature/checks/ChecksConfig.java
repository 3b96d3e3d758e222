package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigDocMapKey;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** SnazzyFellas sign-in: step-up checks. */
@ConfigMapping(prefix = "quarkus.sf-auth")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface ChecksConfig {
    /** What a signed-in user must have proved a short while ago. The name {@code sign-in} is built in. */
    @ConfigDocMapKey("name")
    Map<String, CheckConfig> checks();

    interface CheckConfig {
        /** How long a pass counts. */
        @WithDefault("5M")
        @WithConverter(Converters.Span.class)
        Duration lifetime();

        /** Where the user proves it: a path or a full URL. It gets {@code ?return_to=}, and ends with a redirect to {@code SfSession.loginUrl(returnTo)}. Required, except for {@code sign-in}. */
        Optional<String> page();

        /** Paths that need the check, and so a signed-in user. They are matched as the protected paths are. */
        Optional<List<String>> paths();
    }
}
