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

/** Turns a session into a cookie value and back. The order of the fields is a stored format. */
public final class SessionCodec {
    private static final long REMEMBERED = 1;

    private final Sealer sealer;
    private final String app;
    private final String version;
    private final Timeouts timeouts;
    private final Consumer<Reason> rejections;

    /** @param version only a cookie that was sealed with the same opens */
    public SessionCodec(Sealer sealer, SessionSettings settings, String version, Consumer<Reason> rejections) {
        this.sealer = sealer;
        this.app = settings.cookieName();
        this.version = version;
        this.timeouts = new Timeouts(settings);
        this.rejections = rejections;
    }

    public static SessionCodec of(Sealer sealer, Settings settings, SfSessionStore store, Consumer<Reason> rejections) {
        // Only this process has such a version, so it knows its own sessions without remembering any.
        String process =
                store instanceof LocalStore local && !settings.store().survivesRestart() ? ":" + local.id() : "";
        return new SessionCodec(sealer, settings.session(), settings.session().version() + process, rejections);
    }

    public Session create(SessionUser user, String userAgent, String address, boolean remember, long now) {
        Lifetime life = timeouts.apply(now, now, now, remember);
        return new Session(sealer.randomId(), user, userAgent, address, life, 0, "", false, null);
    }

    Session withNewId(Session session) {
        return session.withId(sealer.randomId());
    }

    public String seal(Session session) {
        Lifetime life = session.life();
        FieldWriter fields = new FieldWriter()
                .number(life.createdAt())
                .number(life.lastSeenAt())
                .number(life.expiresAt())
                .text(version)
                .text(session.id())
                .text(session.userId())
                .text(session.user().username())
                .text(session.userAgent())
                .text(session.address())
                .number(life.remembered() ? REMEMBERED : 0)
                .number(session.generation())
                .number(life.signedInAt());
        if (!session.keyHash().isEmpty()) {
            fields.text(session.keyHash());
        }
        return sealer.seal(Purpose.SESSION, app, fields.toBytes());
    }

    /** Null, with the reason reported, unless the value is an authentic, current, unexpired session. */
    public @Nullable Session open(String value, long now) {
        Opening opening = sealer.open(Purpose.SESSION, app, value);
        if (!(opening instanceof Opened opened)) {
            return reject(opening == Opening.Refused.UNKNOWN_KEY ? Reason.UNKNOWN_KEY : Reason.DAMAGED);
        }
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
        boolean remember = fields.hasMore() && (fields.number() & REMEMBERED) != 0;
        long generation = fields.hasMore() ? fields.number() : 0;
        long signedInAt = fields.hasMore() ? fields.number() : createdAt;
        String keyHash = fields.hasMore() ? fields.text() : "";

        // Shorter timeouts apply at once; longer ones bring nothing back.
        Lifetime life =
                timeouts.apply(createdAt, signedInAt, lastSeenAt, remember).expiringBy(sealedExpiry);
        return now >= life.expiresAt()
                ? reject(Reason.EXPIRED)
                : new Session(id, user, userAgent, address, life, generation, keyHash, opened.oldKey(), null);
    }

    private @Nullable Session reject(Reason reason) {
        rejections.accept(reason);
        return null;
    }
}
