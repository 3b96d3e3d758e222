package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.SessionSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.store.LocalStore;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the one codec, whose rejections become events. */
public final class SessionCodecProducer {

    @Produces
    @Singleton
    SessionCodec codec(Sealer sealer, Settings settings, SfSessionStore store, Event<CookieRejected> rejections) {
        SessionSettings session = settings.session();
        if (store instanceof LocalStore local && !settings.store().survivesRestart()) {
            // Only this process has this version, so it knows its own sessions without remembering any.
            session = session.withVersion(session.version() + ":" + local.id());
        }
        return new SessionCodec(sealer, session, reason -> rejections.fire(new CookieRejected(reason)));
    }
}
