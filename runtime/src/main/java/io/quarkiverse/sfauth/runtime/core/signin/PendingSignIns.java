package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader.Cookie;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldReader;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.signin.PendingSignIn.Mode;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Remembers begun sign-ins in the browser, so that any node can finish them and abandoned ones cost the server nothing.
 * Each has a cookie of its own: tabs that begin together would overwrite a shared one. The fields are a stored format.
 */
@Singleton
public final class PendingSignIns {
    private static final long REMEMBER = 1;
    private static final long REAUTHENTICATE = 2;

    private static final int SUFFIX_CHARS = 6;
    private static final Pattern SUFFIX = Pattern.compile("[\\w-]{" + SUFFIX_CHARS + "}");

    /** A cookie outlives its sign-in by this, so that a late callback's error page still knows the page asked for. */
    private static final long AFTERLIFE_MILLIS = Duration.ofDays(1).toMillis();

    private final Sealer sealer;
    private final long timeoutMillis;

    PendingSignIns(Settings settings, Sealer sealer) {
        this.sealer = sealer;
        this.timeoutMillis = settings.login().timeout().toMillis();
    }

    /** Remembers one more, and forgets the oldest that no longer fit. */
    PendingSignIn begin(AuthState state, ResponseCookies out, String section, String target, Mode mode) {
        List<PendingSignIn> earlier = all(state);
        // Strictly later than the others, even within a millisecond or on a node whose clock is behind.
        long begunAt = earlier.isEmpty()
                ? state.now()
                : Math.max(state.now(), earlier.get(0).begunAt() + 1);
        String name = out.style().name(Purpose.LOGIN) + sealer.randomId().substring(0, SUFFIX_CHARS);
        PendingSignIn begun = new PendingSignIn(name, begunAt, 0, sealer.randomId(), section, target, mode);

        int used = write(state, out, begun);
        Set<String> kept = new HashSet<>();
        for (PendingSignIn pending : earlier) {
            used += CookieStyle.requestBytes(pending.cookieName(), Sealer.sealedChars(encode(pending).length));
            if (used <= CookieStyle.LOGIN_BUDGET_BYTES) {
                kept.add(pending.cookieName());
            }
        }
        clearExcept(state, out, kept);
        return begun;
    }

    /** Those that a callback may finish, newest first. */
    List<PendingSignIn> open(AuthState state) {
        return all(state).stream().filter(pending -> !isLate(state, pending)).toList();
    }

    /** Those that have timed out, newest first. */
    List<PendingSignIn> late(AuthState state) {
        return all(state).stream().filter(pending -> isLate(state, pending)).toList();
    }

    private boolean isLate(AuthState state, PendingSignIn pending) {
        return state.now() >= pending.begunAt() + timeoutMillis;
    }

    private List<PendingSignIn> all(AuthState state) {
        List<Cookie> cookies = received(state);
        List<PendingSignIn> found = new ArrayList<>();
        // Browsers send the oldest first.
        for (Cookie cookie :
                cookies.subList(Math.max(0, cookies.size() - 2 * CookieHeader.MAX_OF_ONE_NAME), cookies.size())) {
            if (sealer.open(Purpose.LOGIN, "", cookie.value()) instanceof Opening.Opened opened) {
                FieldReader fields = opened.fields();
                found.add(new PendingSignIn(
                        cookie.name(),
                        fields.number(),
                        fields.number(),
                        fields.text(),
                        fields.text(),
                        fields.text(),
                        modeOf(fields)));
            }
        }
        found.sort(Comparator.comparingLong(PendingSignIn::begunAt).reversed());
        return found;
    }

    /** Keeps the sign-in open, since the failed callback may have been a stranger's, but not for this key. */
    void noteSent(AuthState state, ResponseCookies out, PendingSignIn pending, String key) {
        write(state, out, pending.afterSending(key));
    }

    void finish(AuthState state, ResponseCookies out, PendingSignIn pending) {
        out.clear(pending.cookieName());
        late(state).stream().limit(CookieHeader.MAX_OF_ONE_NAME).forEach(other -> out.clear(other.cookieName()));
    }

    static void clearAll(AuthState state, ResponseCookies out) {
        clearExcept(state, out, Set.of());
        out.clearIfPresent(Purpose.HELD);
    }

    /** Capped, because proxies refuse long response headers. Any that are left go next time, or expire. */
    private static void clearExcept(AuthState state, ResponseCookies out, Set<String> kept) {
        received(state).stream()
                .map(Cookie::name)
                .filter(name -> !kept.contains(name))
                .limit(CookieHeader.MAX_OF_ONE_NAME)
                .forEach(out::clear);
    }

    private static List<Cookie> received(AuthState state) {
        String prefix = state.cookies().style().name(Purpose.LOGIN);
        return state.cookies().all().stream()
                .filter(cookie -> cookie.name().startsWith(prefix)
                        && SUFFIX.matcher(cookie.name().substring(prefix.length()))
                                .matches())
                .toList();
    }

    private int write(AuthState state, ResponseCookies out, PendingSignIn pending) {
        String value = sealer.seal(Purpose.LOGIN, "", encode(pending));
        long life = Math.min(timeoutMillis, pending.begunAt() + timeoutMillis - state.now()) + AFTERLIFE_MILLIS;
        out.set(pending.cookieName(), value, out.style().set(pending.cookieName(), value, life));
        return CookieStyle.requestBytes(pending.cookieName(), value.length());
    }

    private static Mode modeOf(FieldReader fields) {
        long number = fields.hasMore() ? fields.number() : 0;
        return number == REAUTHENTICATE ? Mode.REAUTHENTICATE : number == REMEMBER ? Mode.REMEMBER : Mode.USUAL;
    }

    private static byte[] encode(PendingSignIn pending) {
        FieldWriter fields = new FieldWriter()
                .number(pending.begunAt())
                .number(pending.sentKey())
                .text(pending.nonce())
                .text(pending.section())
                .text(pending.target());
        fields.number(
                switch (pending.mode()) {
                    case USUAL -> 0;
                    case REAUTHENTICATE -> REAUTHENTICATE;
                    case REMEMBER -> REMEMBER;
                });
        return fields.toBytes();
    }
}
