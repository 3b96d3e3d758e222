package io.quarkiverse.sfauth.runtime.config;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.ConfigProvider;

/** Makes the settings and the clock injectable. */
public final class SettingsProducer {
    @Produces
    @Singleton
    Settings settings(SfAuthConfig config, BuildFacts build) {
        return Settings.read(config, ConfigProvider.getConfig(), build);
    }

    @Produces
    @Singleton
    @DefaultBean
    TimeSource systemTime() {
        return System::currentTimeMillis;
    }
}
