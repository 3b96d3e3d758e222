package io.quarkiverse.sfauth.runtime.core.config;

import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A page that we redirect to.
 *
 * @param target a full URL, or a path under the root path; either may have a query
 * @param path the path alone, if it is one of the app's
 */
public record Page(String target, @Nullable PathPattern path) {
    public static Page parse(String property, String value, String rootPath) {
        String text = Values.trim(value);
        if (text.matches("[A-Za-z][A-Za-z0-9+.-]*:.*")) {
            return new Page(
                    Values.url(property, text, "https://example.com/welcome").toString(), null);
        }
        PathPattern path = PathPattern.parse(property, text.replaceAll("[?#].*", ""), rootPath);
        try {
            if (!path.subtree()) {
                return new Page(new URI(text.startsWith("/") ? text : "/" + text).toASCIIString(), path);
            }
        } catch (URISyntaxException e) {
            // Reported below.
        }
        throw Values.bad(property, "is '" + text + "', but must be one page: a path or a full URL", "/welcome");
    }

    /** This page with one more query parameter, which must be encoded already. */
    public Page with(String parameter) {
        int hash = target.indexOf('#');
        String head = hash < 0 ? target : target.substring(0, hash);
        return new Page(head + (head.contains("?") ? "&" : "?") + parameter + target.substring(head.length()), path);
    }
}
