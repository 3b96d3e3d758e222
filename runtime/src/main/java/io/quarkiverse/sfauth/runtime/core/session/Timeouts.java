package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.runtime.core.config.SessionSettings;

/** Applies today's timeouts to a session. */
final class Timeouts {
    private final long idleMillis;
    private final long absoluteMillis;
    private final long rememberMillis;

    Timeouts(SessionSettings settings) {
        this.idleMillis = settings.idleTimeout().toMillis();
        this.absoluteMillis = settings.absoluteTimeout().toMillis();
        this.rememberMillis =
                settings.rememberFor() == null ? 0 : settings.rememberFor().toMillis();
    }

    Lifetime apply(long createdAt, long signedInAt, long lastSeenAt, boolean remember) {
        boolean remembered = remember && rememberMillis > 0;
        long endsAt = signedInAt + (remembered ? rememberMillis : absoluteMillis);
        long expiresAt = Math.min(endsAt, lastSeenAt + (remembered ? rememberMillis : idleMillis));
        return new Lifetime(createdAt, signedInAt, lastSeenAt, expiresAt, endsAt, remembered);
    }

    /** This applies a timeout that has been raised, so the store must be told. */
    Session renewed(Session session, long now) {
        Lifetime old = session.life();
        return session.withLife(apply(old.createdAt(), old.signedInAt(), now, old.remembered()));
    }

    Session reauthenticated(Session session, long now) {
        Lifetime old = session.life();
        return session.withLife(apply(old.createdAt(), now, now, old.remembered()));
    }

    /** A quarter, so that a user who was last active just before a renewal fell due still has most of the timeout. */
    boolean isDueForRenewal(Session session, long now) {
        return now - session.life().lastSeenAt() >= idleMillis / 4;
    }

    /** Whether so little of the idle timeout is left, one part in so many, that a renewal should not wait. */
    boolean isInLastPart(Session session, long now, int parts) {
        Lifetime life = session.life();
        return life.expiresAt() - now <= idleMillis / parts && life.expiresAt() < life.endsAt();
    }
}
