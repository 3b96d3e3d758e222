package io.quarkiverse.sfauth.runtime;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.bridge.config.SettingsFiles;
import io.quarkiverse.sfauth.runtime.bridge.credentials.CredentialsConfig;
import io.quarkiverse.sfauth.runtime.bridge.credentials.ProvidedKeys;
import io.quarkiverse.sfauth.runtime.core.config.BuildFacts;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.session.CookieRejected;
import io.quarkiverse.sfauth.runtime.core.session.SessionCodec;
import io.quarkus.arc.DefaultBean;
import io.quarkus.credentials.runtime.CredentialsProviderFinder;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.ConfigProvider;

/** Makes those of the core's objects that are no beans themselves. All are made at run time, so no key ends up in a native image. */
public final class CoreProducers {

    @Produces
    @Singleton
    Settings settings(SfAuthConfig config, CredentialsConfig credentials, BuildFacts build) {
        SettingsFiles.refuseMisread(ConfigProvider.getConfig());
        return Settings.read(
                config,
                ConfigProvider.getConfig(),
                build,
                () -> ProvidedKeys.read(credentials.session(), CredentialsProviderFinder::find));
    }

    @Produces
    @Singleton
    @DefaultBean
    TimeSource systemTime() {
        return System::currentTimeMillis;
    }

    @Produces
    @Singleton
    Sealer sealer(Settings settings) {
        return new Sealer(settings.keys().secrets());
    }

    @Produces
    @Singleton
    SessionCodec codec(Sealer sealer, Settings settings, SfSessionStore store, Event<CookieRejected> rejections) {
        return SessionCodec.of(sealer, settings, store, reason -> rejections.fire(new CookieRejected(reason)));
    }
}
