package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldReader;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening.Opened;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;

/** A session's cookies, opened with the app's key so that a test can have them sealed again with other times. */
final class SessionCookies {
    private static final String PASSES = "_checks";

    private final Map<String, String> cookies;
    private final Sealer sealer;
    private final String name;
    private final FieldReader session;

    private SessionCookies(Map<String, String> cookies, Sealer sealer, String name, FieldReader session) {
        this.cookies = new LinkedHashMap<>(cookies);
        this.sealer = sealer;
        this.name = name;
        this.session = session;
    }

    /** The settings come first, since a native executable cannot be asked. They lack the keys of a credentials provider. */
    static SessionCookies of(Map<String, String> cookies) {
        List<String> configured = Values.items(
                ConfigProvider.getConfig().getOptionalValues(Values.PREFIX + "session.encryption-keys", String.class));
        return open(cookies, configured)
                .or(() -> open(
                        cookies, RunningApp.ask(List.of(AppAgent.KEYS)).lines().toList()))
                .orElseThrow(() -> new IllegalArgumentException("None of the cookies " + cookies.keySet()
                        + " is a session of this app. Pass what signIn returned."));
    }

    private static Optional<SessionCookies> open(Map<String, String> cookies, List<String> keys) {
        Sealer sealer = new Sealer(keys);
        for (Map.Entry<String, String> cookie : cookies.entrySet()) {
            if (sealer.open(Purpose.SESSION, withoutPrefix(cookie.getKey()), cookie.getValue())
                    instanceof Opened opened) {
                return Optional.of(new SessionCookies(cookies, sealer, cookie.getKey(), opened.fields()));
            }
        }
        return Optional.empty();
    }

    Map<String, String> withPass(String check, long now) {
        String id = copyUpToId(new FieldWriter(), 0);
        Map<String, Long> passes = passes(id);
        passes.put(check, now);
        putPasses(id, passes);
        return cookies;
    }

    /** The order of the fields is that of {@code SessionCodec}, which cannot open a cookie without the app's store. */
    Map<String, String> olderBy(long millis) {
        FieldWriter aged = new FieldWriter();
        String id = copyUpToId(aged, millis);
        // The user's id and name, the user agent and the address; then the flags, the generation and the last sign-in.
        aged.text(session.text()).text(session.text()).text(session.text()).text(session.text());
        aged.number(session.number()).number(session.number()).number(session.number() - millis);
        if (session.hasMore()) {
            // The key of a device-bound session.
            aged.text(session.text());
        }
        cookies.put(name, sealer.seal(Purpose.SESSION, withoutPrefix(name), aged.toBytes()));

        Map<String, Long> passes = passes(id);
        if (!passes.isEmpty()) {
            passes.replaceAll((check, at) -> at - millis);
            putPasses(id, passes);
        }
        return cookies;
    }

    /** Copies the start, the last use, the expiry, the version and the id, and gives the id. */
    private String copyUpToId(FieldWriter copy, long olderBy) {
        copy.number(session.number() - olderBy)
                .number(session.number() - olderBy)
                .number(session.number() - olderBy);
        copy.text(session.text());
        String id = session.text();
        copy.text(id);
        return id;
    }

    private Map<String, Long> passes(String id) {
        Map<String, Long> passes = new LinkedHashMap<>();
        if (sealer.open(Purpose.CHECKS, id, cookies.getOrDefault(name + PASSES, "")) instanceof Opened opened) {
            while (opened.fields().hasMore()) {
                passes.put(opened.fields().text(), Long.valueOf(opened.fields().text()));
            }
        }
        return passes;
    }

    private void putPasses(String id, Map<String, Long> passes) {
        FieldWriter fields = new FieldWriter();
        passes.forEach((check, at) -> fields.text(check).text(at.toString()));
        cookies.put(name + PASSES, sealer.seal(Purpose.CHECKS, id, fields.toBytes()));
    }

    private static String withoutPrefix(String cookieName) {
        return cookieName.replaceFirst("^__(Host|Secure)-", "");
    }
}
