package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.SessionSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldReader;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening.Opened;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.session.CookieRejected.Reason;
import io.quarkiverse.sfauth.runtime.core.store.LocalStore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a session into a cookie value and back, and applies the timeouts. The order of the fields is a stored format.
 */
public final class SessionCodec {
    private static final long REMEMBERED = 1;

    /** For the page's own requests, which race the one that ties its session to a key. */
    private static final long TYING_GRACE_MILLIS = 5000;

    private final Sealer sealer;
    private final String app;
    private final String version;
    private final long idleMillis;
    private final long absoluteMillis;
    private final long rememberMillis;
    private final long graceMillis;
    private final Consumer<Reason> rejections;

    public SessionCodec(Sealer sealer, SessionSettings settings, Consumer<Reason> rejections) {

        this.app = settings.cookieName();
        this.sealer = sealer;
        this.version = settings.version();
        this.idleMillis = settings.idleTimeout().toMillis();
        this.absoluteMillis = settings.absoluteTimeout().toMillis();
        this.rememberMillis =
                settings.rememberFor() == null ? 0 : settings.rememberFor().toMillis();
        this.rejections = rejections;
        this.graceMillis = settings.regenerateGrace().toMillis();
    }

    public static SessionCodec of(Sealer sealer, Settings settings, SfSessionStore store, Consumer<Reason> rejections) {
        SessionSettings session = settings.session();
        if (store instanceof LocalStore local && !settings.store().survivesRestart()) {
            // Only this process has this version, so it knows its own sessions without remembering any.
            session = session.withVersion(session.version() + ":" + local.id());
        }
        return new SessionCodec(sealer, session, rejections);
    }

    public Session create(SessionUser user, String userAgent, String address, boolean remember, long now) {
        boolean remembered = remember && rememberMillis > 0;
        return new Session(
                sealer.randomId(),
                user,
                now,
                now,
                expiry(now, now, remembered),
                absoluteEnd(now, remembered),
                userAgent,
                address,
                false,
                remembered,
                now,
                0,
                "",
                null);
    }

    /** A quarter, so that a user who was last active just before a renewal fell due still has most of the timeout. */
    boolean isDueForRenewal(Session session, long now) {
        return now - session.lastSeenAt() >= idleMillis / 4;
    }

    /** Whether so little of the idle timeout is left, one part in so many, that a renewal should not wait. */
    boolean isInLastPart(Session session, long now, int parts) {
        return session.expiresAt() - now <= idleMillis / parts && session.expiresAt() < session.endsAt();
    }

    /**
     * Whether this cookie signs its user in. A generation above the store's does, since the cookie is authentic and the
     * store's answer may be old.
     */
    boolean counts(Session session, long now) {
        State stored = session.stored();
        long grace = stored != null && Generations.isOnlyTied(session.generation(), stored.generation())
                ? TYING_GRACE_MILLIS
                : graceMillis;
        return stored != null
                && !Generations.areRivals(session.generation(), stored.generation())
                && (!session.isSuperseded()
                        || (Generations.isJustBefore(session.generation(), stored.generation())
                                && grace > 0
                                && now - stored.regeneratedAt().toEpochMilli() < grace));
    }

    Session renewed(Session session, long now) {
        return changed(session, session.id(), session.generation(), session.signedInAt(), now);
    }

    Session reauthenticated(Session session, long now) {
        return changed(session, session.id(), session.generation(), now, now);
    }

    Session nextGeneration(Session session) {
        return changed(session, session.id(), session.generation() + 1, session.signedInAt(), session.lastSeenAt());
    }

    Session tied(Session old, String keyHash) {
        return new Session(
                old.id(),
                old.user(),
                old.createdAt(),
                old.lastSeenAt(),
                old.expiresAt(),
                old.endsAt(),
                old.userAgent(),
                old.address(),
                false,
                old.remembered(),
                old.signedInAt(),
                Generations.tiedTo(keyHash, old.generation()),
                keyHash,
                old.stored());
    }

    Session withNewId(Session session) {
        return changed(session, sealer.randomId(), 0, session.signedInAt(), session.lastSeenAt());
    }

    private Session changed(Session old, String id, long generation, long signedInAt, long lastSeenAt) {
        // Only a renewal applies a timeout that has been raised, since only that tells the store.
        boolean renews = lastSeenAt != old.lastSeenAt() || signedInAt != old.signedInAt();
        return new Session(
                id,
                old.user(),
                old.createdAt(),
                lastSeenAt,
                renews ? expiry(signedInAt, lastSeenAt, old.remembered()) : old.expiresAt(),
                absoluteEnd(signedInAt, old.remembered()),
                old.userAgent(),
                old.address(),
                false,
                old.remembered(),
                signedInAt,
                generation,
                old.keyHash(),
                old.stored());
    }

    public String seal(Session session) {
        FieldWriter fields = new FieldWriter()
                .number(session.createdAt())
                .number(session.lastSeenAt())
                .number(session.expiresAt())
                .text(version)
                .text(session.id())
                .text(session.userId())
                .text(session.user().username())
                .text(session.userAgent())
                .text(session.address())
                .number(session.remembered() ? REMEMBERED : 0)
                .number(session.generation())
                .number(session.signedInAt());
        if (!session.keyHash().isEmpty()) {
            fields.text(session.keyHash());
        }
        return sealer.seal(Purpose.SESSION, app, fields.toBytes());
    }

    /** Null, with the reason reported, unless the value is an authentic, current, unexpired session. */
    public @Nullable Session open(String value, long now) {

        Opening opening = sealer.open(Purpose.SESSION, app, value);
        if (!(opening instanceof Opened decrypted)) {
            return reject(opening == Opening.Refused.UNKNOWN_KEY ? Reason.UNKNOWN_KEY : Reason.DAMAGED);
        }
        return read(decrypted, now);
    }

    private @Nullable Session read(Opened opened, long now) {
        FieldReader fields = opened.fields();
        long createdAt = fields.number();
        long lastSeenAt = fields.number();
        long sealedExpiry = fields.number();
        if (!fields.text().equals(version)) {
            return reject(Reason.VERSION);
        }
        String id = fields.text();
        SessionUser user = new SessionUser(fields.text(), fields.text());
        String userAgent = fields.text();
        String address = fields.text();
        boolean remembered = fields.hasMore() && (fields.number() & REMEMBERED) != 0 && rememberMillis > 0;
        long generation = fields.hasMore() ? fields.number() : 0;
        long signedInAt = fields.hasMore() ? fields.number() : createdAt;
        // Shorter timeouts apply at once; longer ones bring nothing back.
        long expiresAt = Math.min(sealedExpiry, expiry(signedInAt, lastSeenAt, remembered));
        if (now >= expiresAt) {
            return reject(Reason.EXPIRED);
        }
        long endsAt = absoluteEnd(signedInAt, remembered);
        return new Session(
                id,
                user,
                createdAt,
                lastSeenAt,
                expiresAt,
                endsAt,
                userAgent,
                address,
                opened.oldKey(),
                remembered,
                signedInAt,
                generation,
                fields.hasMore() ? fields.text() : "",
                null);
    }

    private long expiry(long signedInAt, long lastSeenAt, boolean remembered) {
        return Math.min(absoluteEnd(signedInAt, remembered), lastSeenAt + (remembered ? rememberMillis : idleMillis));
    }

    private long absoluteEnd(long signedInAt, boolean remembered) {
        return signedInAt + (remembered ? rememberMillis : absoluteMillis);
    }

    private @Nullable Session reject(Reason reason) {
        rejections.accept(reason);
        return null;
    }
}
