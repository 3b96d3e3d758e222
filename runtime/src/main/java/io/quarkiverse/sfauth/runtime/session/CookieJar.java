package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.runtime.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.cookie.CookieHeader.Cookie;
import io.quarkiverse.sfauth.runtime.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Our cookies in one request, and the changes that its response will carry. */
final class CookieJar {
    private record Change(String header, int requestBytes) {}

    private final CookieStyle style;
    private final List<Cookie> received;
    private @Nullable Map<String, Change> changes;

    CookieJar(CookieStyle style, List<Cookie> received) {
        this.style = style;
        this.received = received;
    }

    CookieStyle style() {
        return style;
    }

    List<Cookie> received() {
        return received;
    }

    /** The values received under the purpose's name; none if there are more than a browser would send. */
    List<String> values(Purpose purpose) {
        String name = style.name(purpose);
        List<String> values = new ArrayList<>(1);
        for (Cookie cookie : received) {
            if (cookie.name().equals(name)) {
                values.add(cookie.value());
            }
        }
        return values.size() > CookieHeader.MAX_OF_ONE_NAME ? List.of() : values;
    }

    /** The room that the cookie will take in the next request. */
    synchronized int requestBytes(Purpose purpose) {
        String name = style.name(purpose);
        Change change = changes == null ? null : changes.get(name);
        if (change != null) {
            return change.requestBytes();
        }
        return values(purpose).stream()
                .mapToInt(value -> CookieStyle.requestBytes(name, value.length()))
                .sum();
    }

    /** @param header a {@code Set-Cookie} header for that name and value */
    void set(String name, String value, String header) {
        change(name, new Change(header, CookieStyle.requestBytes(name, value.length())));
    }

    void clear(String name) {
        change(name, new Change(style.clear(name), 0));
    }

    /** Adds the changes to a response, and says whether there were any. */
    boolean writeTo(MultiMap headers) {
        synchronized (this) {
            if (changes == null) {
                return false;
            }
            changes.values().forEach(change -> headers.add(HttpHeaders.SET_COOKIE, change.header()));
            return true;
        }
    }

    private synchronized void change(String name, Change change) {
        if (changes == null) {
            changes = new LinkedHashMap<>();
        }
        changes.put(name, change);
    }
}
