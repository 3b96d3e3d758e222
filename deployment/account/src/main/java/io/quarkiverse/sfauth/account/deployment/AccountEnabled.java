package io.quarkiverse.sfauth.account.deployment;

import io.quarkiverse.sfauth.account.runtime.config.AccountBuildConfig;
import java.util.function.BooleanSupplier;

/** The condition of the build steps that {@code account.enabled=false} leaves out. */
final class AccountEnabled implements BooleanSupplier {
    private final AccountBuildConfig config;

    AccountEnabled(AccountBuildConfig config) {
        this.config = config;
    }

    @Override
    public boolean getAsBoolean() {
        return config.enabled();
    }
}
