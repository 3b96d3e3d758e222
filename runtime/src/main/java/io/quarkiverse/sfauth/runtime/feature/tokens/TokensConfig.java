package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigDocDefault;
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

/** SnazzyFellas sign-in: bearer tokens. */
@ConfigMapping(prefix = "quarkus.sf-auth.tokens")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface TokensConfig {

    /** Paths on which a bearer token counts, be it an API token or a PASETO. Listing a path here does not protect it. */
    @ConfigDocDefault("none")
    Optional<List<String>> paths();

    /** Paths that a token with this scope may reach, for what cannot carry {@code @SfScope}. They lie within {@code tokens.paths}. */
    @ConfigDocMapKey("scope")
    Map<String, List<String>> scopes();

    /** Paths that take a token with any scopes, or none. They lie within {@code tokens.paths}. */
    @ConfigDocDefault("none")
    Optional<List<String>> unscopedPaths();

    /** The longest life that a new API token may be given. */
    @WithDefault("366D")
    @WithConverter(Converters.Span.class)
    Duration maxLifetime();

    /** The most live API tokens that one user may have, up to 1000. */
    @WithDefault("100")
    @WithConverter(Converters.Count.class)
    int maxPerUser();
}
