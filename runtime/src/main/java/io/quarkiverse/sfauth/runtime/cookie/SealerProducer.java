package io.quarkiverse.sfauth.runtime.cookie;

import io.quarkiverse.sfauth.runtime.config.Settings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the sealer at run time, so that no key or random state ends up in a native image. */
public final class SealerProducer {
    @Produces
    @Singleton
    Sealer sealer(Settings settings) {
        return new Sealer(settings.keys().secrets());
    }
}
