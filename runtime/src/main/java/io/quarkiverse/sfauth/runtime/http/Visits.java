package io.quarkiverse.sfauth.runtime.http;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.value.Origins;
import io.quarkiverse.sfauth.runtime.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.cookie.CookieHeader.Cookie;
import io.quarkiverse.sfauth.runtime.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.session.Sessions;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a request its {@link Visit}, with the cookie names that its address calls for. */
@Singleton
public final class Visits {
    private final Sessions sessions;
    private final boolean forwarded;
    private final CookieStyle secure;
    private final CookieStyle plain;
    private final @Nullable CookieStyle fixed;

    Visits(Settings settings, Sessions sessions, VertxHttpConfig http) {
        this.forwarded = http.proxy().proxyAddressForwarding();
        this.sessions = sessions;
        secure = new CookieStyle(settings.cookie(), true);
        plain = new CookieStyle(settings.cookie(), false);
        Boolean chosen = settings.cookie().secure();
        URI url = settings.routes().publicUrl();
        if (chosen != null) {
            fixed = chosen ? secure : plain;
        } else {
            fixed = url == null ? null : styleFor(url.getScheme(), url.getHost());
        }
    }

    /** The session cookie's name: where the address decides, the one used over https. */
    public String sessionCookieName() {
        return (fixed == null ? secure : fixed).name(Purpose.SESSION);
    }

    /** Null, at almost no cost, for a request with no cookie of ours. */
    @Nullable
    Visit beginIfCookies(RoutingContext context) {
        List<String> headers = context.request().headers().getAll(HttpHeaders.COOKIE);
        if (headers.isEmpty()) {
            return null;
        }
        CookieStyle style = styleFor(context.request());
        List<Cookie> ours = CookieHeader.startingWith(style.name(Purpose.SESSION), headers);
        return ours.isEmpty() ? null : sessions.visit(context, style, ours);
    }

    Visit of(RoutingContext context) {
        Visit visit = Visit.of(context);
        return visit != null ? visit : sessions.visit(context, styleFor(context.request()), List.of());
    }

    private CookieStyle styleFor(HttpServerRequest request) {
        if (fixed != null) {
            return fixed;
        }
        // Vert.x builds the whole URL to answer scheme() or authority(). With no proxy, the Host header says the same.
        String host = forwarded ? null : request.getHeader(HttpHeaders.HOST);
        if (host != null) {
            int colon = host.endsWith("]") ? -1 : host.lastIndexOf(':');
            return styleFor(
                    request.connection().isSsl() ? "https" : "http", colon < 0 ? host : host.substring(0, colon));
        }
        HostAndPort authority = request.authority();
        return authority == null ? secure : styleFor(request.scheme(), authority.host());
    }

    private CookieStyle styleFor(@Nullable String scheme, String host) {
        return "http".equalsIgnoreCase(scheme) && Origins.isLoopback(host) ? plain : secure;
    }
}
