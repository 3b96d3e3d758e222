package io.quarkiverse.sfauth.runtime.reply;

import io.quarkus.vertx.http.runtime.security.AbstractPathMatchingHttpSecurityPolicy;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decides how a response may be cached. No other class reads or writes a cache header.
 *
 * <p>Our own replies are never stored. Any other response is made {@code private} if it was guarded, sets
 * one of our cookies, or goes to a signed-in user without being offered to shared caches. The rest stay as
 * their handlers left them.
 */
final class CachePolicy {
    static final Map<String, String> OF_OUR_REPLIES = Map.of("Cache-Control", "no-store");

    private static final CharSequence PRIVATE = HttpHeaders.createOptimized("private");
    private static final String POLICY_FOUND = AbstractPathMatchingHttpSecurityPolicy.class.getName() + ".POLICY_FOUND";

    // A comma inside quotes, as in no-cache="a, b", does not end a directive.
    private static final Pattern DIRECTIVE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\"?)++");

    private CachePolicy() {}

    /** Whether the response is meant for anyone, so that a renewed cookie would spoil it for shared caches. */
    static boolean isForAnyone(HttpServerResponse response, boolean guarded) {
        return !guarded && isShared(response);
    }

    /** Call it once the cookies are written. */
    static void apply(RoutingContext context, boolean guarded, boolean signedIn, boolean setsCookies) {
        HttpServerResponse response = context.response();
        if (setsCookies || guarded || (signedIn && (!isShared(response) || isUnderPolicy(context)))) {
            makePrivate(response.headers());
        }
    }

    /** Whether the handler offers the response to shared caches. A bare 304 may refresh a copy that one holds. */
    private static boolean isShared(HttpServerResponse response) {
        if (!response.headers().contains(HttpHeaders.CACHE_CONTROL)) {
            return response.getStatusCode() == 304;
        }
        return directives(response.headers()).stream().anyMatch(CachePolicy::invitesSharing);
    }

    /** Whether a {@code quarkus.http.auth.permission} rule matched. Quarkus marks static files public even then. */
    private static boolean isUnderPolicy(RoutingContext context) {
        return context.get(POLICY_FOUND) != null;
    }

    private static void makePrivate(MultiMap headers) {
        if (!headers.contains(HttpHeaders.CACHE_CONTROL)) {
            headers.add(HttpHeaders.CACHE_CONTROL, PRIVATE);
            return;
        }
        List<String> kept = directives(headers);
        kept.removeIf(CachePolicy::invitesSharing);
        if (kept.stream()
                .noneMatch(
                        directive -> directive.equalsIgnoreCase("private") || directive.equalsIgnoreCase("no-store"))) {
            kept.add(0, "private");
        }
        headers.set(HttpHeaders.CACHE_CONTROL, String.join(", ", kept));
    }

    private static List<String> directives(MultiMap headers) {
        List<String> directives = new ArrayList<>();
        for (String header : headers.getAll(HttpHeaders.CACHE_CONTROL)) {
            for (Matcher directive = DIRECTIVE.matcher(header); directive.find(); ) {
                directives.add(directive.group().trim());
            }
        }
        return directives;
    }

    private static boolean invitesSharing(String directive) {
        return directive.equalsIgnoreCase("public") || directive.regionMatches(true, 0, "s-maxage", 0, 8);
    }
}
