package io.quarkiverse.sfauth.runtime.core.cookie;

import io.quarkiverse.sfauth.runtime.core.config.CookieSettings;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * The names and attributes of our cookies, with or without Secure. Setting and clearing share
 * them, or clearing would miss.
 */
public final class CookieStyle {
    /** All our cookies together, as {@code name=value; } in a request. Proxies often refuse a header past 8 KB. */
    public static final int TOTAL_BUDGET_BYTES = 6000;

    /** The part of that which is kept for begun sign-ins. */
    public static final int LOGIN_BUDGET_BYTES = 1990;

    private final Map<Purpose, String> names = new EnumMap<>(Purpose.class);
    private final String attributes;
    private final boolean persistent;

    public CookieStyle(CookieSettings settings, boolean secure) {
        boolean hostOnly = settings.domain() == null && settings.path().equals("/");
        String baseName = (secure ? (hostOnly ? "__Host-" : "__Secure-") : "") + settings.name();
        for (Purpose purpose : Purpose.values()) {
            names.put(purpose, baseName + purpose.suffix);
        }
        attributes = "; Path=" + settings.path()
                + (settings.domain() == null ? "" : "; Domain=" + settings.domain())
                + (secure ? "; Secure" : "")
                + "; HttpOnly; SameSite=" + (settings.sameSiteNone() ? "None" : "Lax");
        persistent = settings.persistent();
    }

    /** The room that a cookie takes in a request. */
    public static int requestBytes(String name, int valueChars) {
        return name.length() + "=".length() + valueChars + "; ".length();
    }

    /** What follows the name, the value and the lifetime of each cookie. */
    public String attributes() {
        return attributes.substring("; ".length());
    }

    /** Whether browsers keep and send the cookies only over https. */
    public boolean isSecure() {
        return name(Purpose.SESSION).startsWith("__");
    }

    /** The cookie's name; for {@link Purpose#LOGIN}, the start of many names. All start with the session's. */
    public String name(Purpose purpose) {
        return Objects.requireNonNull(names.get(purpose));
    }

    /** The longest value that keeps the whole {@code Set-Cookie} header under a browser's limit. */
    public int maxValueChars(String name) {
        return Sealer.MAX_CHARS - 1 - set(name, "", Long.MAX_VALUE / 2).length();
    }

    /** A cookie that the browser drops after so many milliseconds. */
    public String set(String name, String value, long lifeMillis) {
        return name + "=" + value + "; Max-Age=" + Math.max(0, (lifeMillis + 999) / 1000) + attributes;
    }

    /** A cookie that lives as long as a session does, or until the browser closes if the session is not persistent. */
    public String setForSession(String name, String value, long lifeMillis, boolean remembered) {
        return persistent || remembered ? set(name, value, lifeMillis) : setUntilClosed(name, value);
    }

    public String setUntilClosed(String name, String value) {
        return name + "=" + value + attributes;
    }

    public String clear(String name) {
        return set(name, "", 0);
    }
}
