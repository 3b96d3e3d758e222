package io.quarkiverse.sfauth.runtime.session;

import io.quarkus.vertx.http.runtime.security.AbstractPathMatchingHttpSecurityPolicy;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps personal responses out of shared caches. */
final class CacheControl {
    private static final CharSequence PRIVATE = HttpHeaders.createOptimized("private");
    private static final String POLICY_FOUND = AbstractPathMatchingHttpSecurityPolicy.class.getName() + ".POLICY_FOUND";

    // A comma inside quotes, as in no-cache="a, b", does not end a directive.
    private static final Pattern DIRECTIVE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\"?)++");

    private CacheControl() {}

    /** Whether the handler offers the response to shared caches. A bare 304 may refresh a copy that one holds. */
    static boolean isShared(HttpServerResponse response) {
        if (!response.headers().contains(HttpHeaders.CACHE_CONTROL)) {
            return response.getStatusCode() == 304;
        }
        return directives(response.headers()).stream().anyMatch(CacheControl::invitesSharing);
    }

    /** Whether a {@code quarkus.http.auth.permission} rule matched. Quarkus marks static files public even then. */
    static boolean isUnderPolicy(RoutingContext context) {
        return context.get(POLICY_FOUND) != null;
    }

    static void makePrivate(MultiMap headers) {
        if (!headers.contains(HttpHeaders.CACHE_CONTROL)) {
            headers.add(HttpHeaders.CACHE_CONTROL, PRIVATE);
            return;
        }
        List<String> kept = directives(headers);
        kept.removeIf(CacheControl::invitesSharing);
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
