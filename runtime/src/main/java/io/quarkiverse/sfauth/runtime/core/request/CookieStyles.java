package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.Origins;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import jakarta.inject.Singleton;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Picks the names and attributes of our cookies by the request's address. */
@Singleton
public final class CookieStyles {
    /** Dev mode is also opened from a phone or a container, over plain http. */
    private final boolean devMode = LaunchMode.current() == LaunchMode.DEVELOPMENT;

    private final boolean forwarded;
    private final CookieStyle secure;
    private final CookieStyle plain;
    private final @Nullable CookieStyle fixed;

    CookieStyles(Settings settings, VertxHttpConfig http) {
        this.forwarded = http.proxy().proxyAddressForwarding();
        secure = new CookieStyle(settings.cookie(), true);
        plain = new CookieStyle(settings.cookie(), false);
        Boolean chosen = settings.cookie().secure();
        URI url = settings.routes().publicUrl();
        if (chosen != null) {
            fixed = chosen ? secure : plain;
        } else {
            fixed = url == null ? null : of(url.getScheme(), url.getHost());
        }
    }

    /** The session cookie's name: where the address decides, the one used over https. */
    public String sessionCookieName() {
        return (fixed == null ? secure : fixed).name(Purpose.SESSION);
    }

    public CookieStyle of(HttpServerRequest request) {
        if (fixed != null) {
            return fixed;
        }
        // Vert.x builds the whole URL to answer scheme() or authority(). With no proxy, the Host header says the same.
        String host = forwarded ? null : request.getHeader(HttpHeaders.HOST);
        if (host != null) {
            int colon = host.endsWith("]") ? -1 : host.lastIndexOf(':');
            // Last, because isSsl() searches the connection's pipeline.
            return mayBePlain(colon < 0 ? host : host.substring(0, colon))
                            && !request.connection().isSsl()
                    ? plain
                    : secure;
        }
        HostAndPort authority = request.authority();
        return authority == null ? secure : of(request.scheme(), authority.host());
    }

    private CookieStyle of(@Nullable String scheme, String host) {
        return "http".equalsIgnoreCase(scheme) && mayBePlain(host) ? plain : secure;
    }

    private boolean mayBePlain(String host) {
        return devMode || Origins.isLoopback(host);
    }
}
