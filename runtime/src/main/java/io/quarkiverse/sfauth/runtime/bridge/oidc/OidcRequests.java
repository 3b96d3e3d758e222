package io.quarkiverse.sfauth.runtime.bridge.oidc;

import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.core.guard.OthersRequests;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;

/** The return from an OIDC provider, and OIDC's sign-out. Neither has a route: its mechanism answers them. */
@Singleton
public final class OidcRequests implements OthersRequests {
    private final Set<String> logoutPaths = new HashSet<>();
    private final Set<String> returnPaths = new HashSet<>();

    OidcRequests(Config config) {
        for (String name : config.getPropertyNames()) {
            if (name.matches("quarkus\\.oidc\\.(.+\\.)?logout\\.(frontchannel\\.)?path")) {
                config.getOptionalValue(name, String.class).ifPresent(logoutPaths::add);
            } else if (name.matches("quarkus\\.oidc\\.(.+\\.)?authentication\\.redirect-path")) {
                config.getOptionalValue(name, String.class)
                        .map(path -> path.replaceFirst("^https?://[^/]+", ""))
                        .ifPresent(returnPaths::add);
            }
        }
    }

    @Override
    public boolean include(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (logoutPaths.contains(request.path())) {
            return cookies(request, "q_session").findAny().isPresent();
        }
        // With response-mode=form_post the state is in the body.
        if (request.method().equals(HttpMethod.POST) && returnPaths.contains(request.path())) {
            return cookies(request, "q_auth").findAny().isPresent();
        }
        if (request.query() == null || !request.query().contains("state=")) {
            return false;
        }
        // The app's own pages may have a parameter of that name.
        String state = new Query(request).single("state");
        return state != null
                && cookies(request, "q_auth")
                        .anyMatch(cookie -> cookie.value()
                                .replace("\"", "")
                                .split("\\|", 2)[0]
                                .equals(state));
    }

    private static Stream<CookieHeader.Cookie> cookies(HttpServerRequest request, String prefix) {
        return CookieHeader.startingWith(prefix, request.headers().getAll(HttpHeaders.COOKIE)).stream();
    }
}
