package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldReader;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.RequestCookies;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.request.CookieStyles;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a held sign-in in the browser, so that any node can resume it. The fields are a stored format. */
@Singleton
public final class HeldSignIns {
    /** The cookie outlives the hold by this, so that a late visit is told why and still knows the page asked for. */
    private static final long AFTERLIFE_MILLIS = Duration.ofHours(1).toMillis();

    private final Sealer sealer;
    private final CookieStyles styles;
    private final TimeSource time;
    private final long timeoutMillis;

    HeldSignIns(Settings settings, Sealer sealer, CookieStyles styles, TimeSource time) {
        this.sealer = sealer;
        this.styles = styles;
        this.time = time;
        this.timeoutMillis = settings.login().timeout().toMillis();
    }

    /** It replaces any other. The page asked for gives way if the cookie has no room for it. */
    void hold(
            ResponseCookies out, SessionUser user, String section, String target, boolean remember, String sessionId) {
        HeldSignIn held = new HeldSignIn(sealer.randomId(), user, time.now(), section, target, remember, sessionId);
        String name = out.style().name(Purpose.HELD);
        boolean fits = Sealer.sealedChars(encode(held).length) <= out.style().maxValueChars(name);
        String value = sealer.seal(Purpose.HELD, "", encode(fits ? held : held.withoutTarget()));
        out.set(name, value, out.style().set(name, value, timeoutMillis + AFTERLIFE_MILLIS));
    }

    /** It may be late. Two cookies of that name count as none, since one of them is not this browser's own. */
    @Nullable
    HeldSignIn find(HttpServerRequest request) {
        CookieStyle style = styles.of(request);
        List<String> values = new RequestCookies(
                        style,
                        CookieHeader.startingWith(
                                style.name(Purpose.HELD), request.headers().getAll(HttpHeaders.COOKIE)))
                .values(Purpose.HELD);
        if (values.size() != 1 || !(sealer.open(Purpose.HELD, "", values.get(0)) instanceof Opening.Opened opened)) {
            return null;
        }
        FieldReader fields = opened.fields();
        return new HeldSignIn(
                fields.text(),
                new SessionUser(fields.text(), fields.text()),
                fields.number(),
                fields.text(),
                fields.text(),
                fields.number() == 1,
                fields.text());
    }

    boolean isLate(HeldSignIn held) {
        return time.now() >= held.heldAt() + timeoutMillis;
    }

    private static byte[] encode(HeldSignIn held) {
        return new FieldWriter()
                .text(held.id())
                .text(held.user().userId())
                .text(held.user().username())
                .number(held.heldAt())
                .text(held.section())
                .text(held.target())
                .number(held.remember() ? 1 : 0)
                .text(held.sessionId())
                .toBytes();
    }
}
