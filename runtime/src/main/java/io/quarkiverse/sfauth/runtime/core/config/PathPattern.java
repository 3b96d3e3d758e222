package io.quarkiverse.sfauth.runtime.core.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A configured path under the root path.
 *
 * @param path percent-encoded and with no trailing slash, so the root is the empty string
 * @param subtree whether all below the path matches too
 */
public record PathPattern(String path, boolean subtree) {
    private static final Pattern NOT_A_PATH = Pattern.compile(
            "[\\s\\p{Z}\\p{C}\\p{Pi}\\p{Pf}\"'`<>\\[\\]{}|^?#;\\\\]|//|/:|/\\.\\.?(/|$)|%(2[EeFf5]|5[Cc]|3[Bb])");

    /** Reads {@code /x} or {@code /x/*}. */
    public static PathPattern parse(String property, String value, String rootPath) {
        String text = Values.trim(value);
        text = text.startsWith("/") ? text : "/" + text;
        if (NOT_A_PATH.matcher(text).find()) {
            throw Values.bad(
                    property,
                    "has '" + value + "', which is not a plain path (no host, query, parameter,"
                            + " quotes or spaces; a comma goes between paths)",
                    "/account");
        }
        boolean subtree = text.endsWith("/*");
        String path = (subtree ? text.substring(0, text.length() - 1) : text).replaceAll("/$", "");
        if (path.contains("*")) {
            throw Values.bad(property, "has '" + value + "', but the only wildcard is /* at the end", "/account/*");
        }
        if (!rootPath.isEmpty() && (path + "/").startsWith(rootPath + "/")) {
            String rest = text.substring(rootPath.length());
            throw Values.bad(
                    property,
                    "has '" + value + "', which repeats quarkus.http.root-path; paths already lie under it",
                    rest.isEmpty() ? "/" : rest);
        }
        try {
            return new PathPattern(new URI(path).toASCIIString(), subtree);
        } catch (URISyntaxException e) {
            throw Values.bad(property, "has '" + value + "', with a broken percent-escape", "/my%20account");
        }
    }

    public static List<PathPattern> parseAll(String property, Optional<List<String>> values, String rootPath) {
        return Values.items(values).stream()
                .map(value -> parse(property, value, rootPath))
                .toList();
    }

    /** Whether all that the other matches, this does too. */
    public boolean covers(PathPattern other) {
        return subtree ? (other.path + "/").startsWith(path + "/") : equals(other);
    }

    @Override
    public String toString() {
        return subtree ? path + "/*" : path.isEmpty() ? "/" : path;
    }
}
