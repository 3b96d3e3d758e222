package io.quarkiverse.sfauth.runtime.feature.roles;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** SnazzyFellas sign-in: the app's {@code SfRoleResolver}. */
@ConfigMapping(prefix = "quarkus.sf-auth.role-resolver")
@ConfigRoot(phase = ConfigPhase.RUN_TIME)
public interface RoleResolverConfig {

    /** How long a node reuses a user's roles, or refusal. 0 asks at every request. */
    @WithDefault("1M")
    @WithConverter(Converters.Span.class)
    Duration cacheTtl();

    /** A request that the resolver leaves waiting has its 503 within this time, and the call is interrupted. */
    @WithDefault("5S")
    @WithConverter(Converters.Span.class)
    Duration timeout();
}
