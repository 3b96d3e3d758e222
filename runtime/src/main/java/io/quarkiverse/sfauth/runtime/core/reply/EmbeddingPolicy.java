package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.config.CookieSettings;
import io.quarkiverse.sfauth.runtime.core.config.CsrfSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;

/** Keeps other origins from embedding a user's scripts and images. SameSite does not stop a sibling host. */
final class EmbeddingPolicy {
    private static final CharSequence HEADER = HttpHeaders.createOptimized("Cross-Origin-Resource-Policy");
    private static final CharSequence SAME_ORIGIN = HttpHeaders.createOptimized("same-origin");

    private final boolean sharesSessions;
    private final PathSet exempt;

    EmbeddingPolicy(Settings settings) {
        CsrfSettings csrf = settings.csrf();
        CookieSettings cookie = settings.cookie();
        sharesSessions =
                !csrf.enabled() || !csrf.trustedOrigins().isEmpty() || cookie.domain() != null || cookie.sameSiteNone();
        exempt = new PathSet(settings.routes().rootPath(), csrf.exemptPaths());
    }

    /** For a response that was made for a session's user. */
    void apply(RoutingContext context) {
        MultiMap headers = context.response().headers();
        if (!sharesSessions
                && !headers.contains(HEADER)
                && !exempt.hasEveryReading(context.request().path())) {
            headers.add(HEADER, SAME_ORIGIN);
        }
    }
}
