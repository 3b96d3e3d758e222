package io.quarkiverse.sfauth.account.runtime.config;

import io.quarkiverse.sfauth.runtime.core.config.Converters;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;

/** Second factors and the account page: what is fixed at build time. */
@ConfigMapping(prefix = "quarkus.sf-auth.account")
@ConfigRoot(phase = ConfigPhase.BUILD_AND_RUN_TIME_FIXED)
public interface AccountBuildConfig {
    /** If false, the app is built as if it lacked this extension: nobody is asked for a second factor. */
    @WithDefault("true")
    @WithConverter(Converters.Flag.class)
    boolean enabled();
}
