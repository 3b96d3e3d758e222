package io.quarkiverse.sfauth.runtime.core.session;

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

    private final Sealer sealer;
    private final String app;
    private final String version;
    private final long idleMillis;
    private final long absoluteMillis;
    private final long rememberMillis;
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
                remembered);
    }

    /** A quarter, so that a user who was last active just before a renewal fell due still has most of the timeout. */
    boolean isDueForRenewal(Session session, long now) {
        return now - session.lastSeenAt() >= idleMillis / 4;
    }

    /** Whether so little of the idle timeout is left, one part in so many, that a renewal should not wait. */
    boolean isInLastPart(Session session, long now, int parts) {
        return session.expiresAt() - now <= idleMillis / parts && session.expiresAt() < session.endsAt();
    }

    Session renewed(Session session, long now) {
        return changed(session, session.id(), now, expiry(session.createdAt(), now, session.remembered()));
    }

    Session withNewId(Session session) {
        return changed(session, sealer.randomId(), session.lastSeenAt(), session.expiresAt());
    }

    private static Session changed(Session old, String id, long lastSeenAt, long expiresAt) {
        return new Session(
                id,
                old.user(),
                old.createdAt(),
                lastSeenAt,
                expiresAt,
                old.endsAt(),
                old.userAgent(),
                old.address(),
                false,
                old.remembered());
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
                .number(session.remembered() ? REMEMBERED : 0);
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
        // Shorter timeouts apply at once; longer ones bring nothing back.
        long expiresAt = Math.min(sealedExpiry, expiry(createdAt, lastSeenAt, remembered));
        if (now >= expiresAt) {
            return reject(Reason.EXPIRED);
        }
        long endsAt = absoluteEnd(createdAt, remembered);
        return new Session(
                id, user, createdAt, lastSeenAt, expiresAt, endsAt, userAgent, address, opened.oldKey(), remembered);
    }

    private long expiry(long createdAt, long lastSeenAt, boolean remembered) {
        return Math.min(absoluteEnd(createdAt, remembered), lastSeenAt + (remembered ? rememberMillis : idleMillis));
    }

    private long absoluteEnd(long createdAt, boolean remembered) {
        return createdAt + (remembered ? rememberMillis : absoluteMillis);
    }

    private @Nullable Session reject(Reason reason) {
        rejections.accept(reason);
        return null;
    }
}
