package io.quarkiverse.sfauth.runtime.core.cookie;

import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The changes to our cookies that one response will carry. The last change to a name wins. */
public final class ResponseCookies {

    private record Change(String header, int requestBytes) {}

    private final RequestCookies received;
    private @Nullable Map<String, Change> changes;

    public ResponseCookies(RequestCookies received) {
        this.received = received;
    }

    public CookieStyle style() {
        return received.style();
    }

    /** The room that the cookie will take in the next request. */
    public synchronized int requestBytes(Purpose purpose) {
        String name = style().name(purpose);
        Change change = changes == null ? null : changes.get(name);
        if (change != null) {
            return change.requestBytes();
        }
        return received.values(purpose).stream()
                .mapToInt(value -> CookieStyle.requestBytes(name, value.length()))
                .sum();
    }

    /** Sets a cookie, given a {@code Set-Cookie} header for that name and value. */
    public void set(String name, String value, String header) {
        change(name, new Change(header, CookieStyle.requestBytes(name, value.length())));
    }

    public void clear(String name) {
        change(name, new Change(style().clear(name), 0));
    }

    /** Leaves that cookie as the browser has it. */
    public synchronized void undo(Purpose purpose) {
        if (changes != null) {
            changes.remove(style().name(purpose));
        }
    }

    /** Clears the cookie, if the browser has it or is about to get it. */
    public void clearIfPresent(Purpose purpose) {
        if (requestBytes(purpose) > 0) {
            clear(style().name(purpose));
        }
    }

    /** The room that the changes so far will take among the response's headers. */
    public synchronized int responseBytes() {
        return changes == null
                ? 0
                : changes.values().stream()
                        .mapToInt(change -> responseBytes(change.header()))
                        .sum();
    }

    public static int responseBytes(String header) {
        return "Set-Cookie: ".length() + header.length() + "\r\n".length();
    }

    /** Adds the changes to a response, and says whether there were any. */
    public synchronized boolean writeTo(MultiMap headers) {
        if (changes == null) {
            return false;
        }
        changes.values().forEach(change -> headers.add(HttpHeaders.SET_COOKIE, change.header()));
        return !changes.isEmpty();
    }

    private synchronized void change(String name, Change change) {
        if (changes == null) {
            changes = new LinkedHashMap<>();
        }
        changes.put(name, change);
    }
}
