package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the one codec, whose rejections become events. */
public final class SessionCodecProducer {

    @Produces
    @Singleton
    SessionCodec codec(Sealer sealer, Settings settings, Event<CookieRejected> rejections) {
        return new SessionCodec(sealer, settings.session(), reason -> rejections.fire(new CookieRejected(reason)));
    }
}
