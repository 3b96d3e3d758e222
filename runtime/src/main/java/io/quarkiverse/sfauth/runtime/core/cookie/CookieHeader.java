package io.quarkiverse.sfauth.runtime.core.cookie;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of {@code Cookie} headers. Vert.x's keeps one cookie of each name, reads only the first header, and
 * can lose ours beside another's malformed one.
 */
public final class CookieHeader {
    /**
     * More cookies of one name than a browser could hold for us. It caps the decryptions that one request can cause.
     */
    public static final int MAX_OF_ONE_NAME = 16;

    public record Cookie(String name, String value) {}

    private CookieHeader() {}

    /** Every cookie whose name starts with the prefix, in the order sent. */
    public static List<Cookie> startingWith(String prefix, List<String> headers) {
        List<Cookie> found = new ArrayList<>();
        for (String header : headers) {
            int start = header.indexOf(prefix);
            while (start >= 0) {
                int semicolon = header.indexOf(';', start);
                int end = semicolon < 0 ? header.length() : semicolon;
                Cookie cookie = beginsACookie(header, start) ? read(header, start, end, prefix) : null;
                if (cookie != null) {
                    found.add(cookie);
                }
                start = semicolon < 0 ? -1 : header.indexOf(prefix, end + 1);
            }
        }
        return found;
    }

    private static @Nullable Cookie read(String header, int start, int end, String prefix) {
        int equals = start + prefix.length();
        while (equals < end && header.charAt(equals) != '=') {
            equals++;
        }
        if (equals >= end) {
            return null;
        }
        String value = header.substring(equals + 1, end).trim();
        // Java's own CookieManager sends values in quotes.
        if (value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")) {
            value = value.substring(1, value.length() - 1);
        }
        return new Cookie(equals - start == prefix.length() ? prefix : header.substring(start, equals), value);
    }

    private static boolean beginsACookie(String header, int at) {
        int before = at - 1;
        while (before >= 0 && isBlank(header.charAt(before))) {
            before--;
        }
        return before < 0 || header.charAt(before) == ';';
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }
}
