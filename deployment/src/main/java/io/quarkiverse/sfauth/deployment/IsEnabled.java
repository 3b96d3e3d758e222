package io.quarkiverse.sfauth.deployment;

import io.quarkiverse.sfauth.runtime.core.config.SfAuthBuildConfig;
import java.util.function.BooleanSupplier;

/** The condition of the build steps that {@code enabled=false} leaves out. */
public final class IsEnabled implements BooleanSupplier {
    private final SfAuthBuildConfig config;

    IsEnabled(SfAuthBuildConfig config) {
        this.config = config;
    }

    @Override
    public boolean getAsBoolean() {
        return config.enabled();
    }
}
