package io.quarkiverse.sfauth.account.runtime.config;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.store.memory.StoreProducer;
import io.quarkus.runtime.LaunchMode;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.ConfigProvider;

/** Makes the settings injectable. */
public final class AccountProducer {
    @Produces
    @Singleton
    AccountSettings settings(AccountConfig config, Settings core) {
        boolean underTest = ConfigProvider.getConfig()
                .getOptionalValue(StoreProducer.UNDER_TEST, Boolean.class)
                .orElse(false);
        return AccountSettings.read(config, core, !LaunchMode.current().isDevOrTest() && !underTest);
    }
}
