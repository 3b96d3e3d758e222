package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.Origins;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one computation of the app's public address. It reads no forwarded header itself: Quarkus has applied those
 * that it is told to trust.
 */
@Singleton
public final class AppAddresses {
    private static final Pattern HOST = Pattern.compile("[\\w.-]{1,255}|\\[[\\p{XDigit}:.]{2,45}]");
    private static final Pattern PREFIX = Pattern.compile("(/(?!\\.\\.?(/|$))[\\w.~%@:+=-]+){0,16}");

    private final String root;
    private final @Nullable URI url;
    private final @Nullable AppAddress fixed;
    private final boolean sharesCookies;
    private final CookieStyles styles;

    AppAddresses(Settings settings, CookieStyles styles) {
        this.styles = styles;
        root = settings.routes().rootPath();
        url = settings.routes().publicUrl();
        sharesCookies = settings.cookie().domain() != null;
        fixed = url == null
                ? null
                : withPrefix(Origins.of(url.getScheme(), url.getHost(), url.getPort()), url.getRawPath());
    }

    /** The address that {@code public-url} gives, if it is set. */
    public @Nullable AppAddress fixed() {
        return fixed;
    }

    /** The address of a request that came with no prefix. */
    public AppAddress at(String origin) {
        return withPrefix(origin, "");
    }

    /**
     * The address at which this request reached the app.
     *
     * @throws MalformedRequestException for a scheme, host or prefix that cannot go into a URL
     */
    public AppAddress of(RoutingContext context) {
        if (fixed != null) {
            return fixed;
        }
        HttpServerRequest request = context.request();
        HostAndPort authority = request.authority();
        String prefix = ForwardedPrefix.of(context);
        if (authority == null
                || !Origins.isWebScheme(request.scheme())
                || !HOST.matcher(authority.host()).matches()
                || !PREFIX.matcher(prefix).matches()) {
            throw new MalformedRequestException();
        }
        return withPrefix(origin(request, request.scheme(), authority.host(), authority.port()), prefix);
    }

    /**
     * The origin at which this request's browser can use our cookies. Secure ones work only over https, so with them
     * plain http is a TLS proxy's last hop. Browsers make an exception for loopback hosts.
     */
    public String origin(HttpServerRequest request, String scheme, String host, int port) {
        boolean behindTls = scheme.equalsIgnoreCase("http")
                && styles.of(request).isSecure()
                && (!Origins.isLoopback(host) || RequestKinds.claimsHttps(request));
        return behindTls ? Origins.of("https", host, port == 80 ? -1 : port) : Origins.of(scheme, host, port);
    }

    /**
     * Whether a cookie that we set now might not reach the callback, because the browser may be at another host,
     * or on plain http. A proxy that rewrites {@code Host} looks the same.
     */
    public boolean mayBeElsewhere(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        if (authority == null) {
            return false;
        }
        if (url == null) {
            return RequestKinds.isOverPlainHttp(request)
                    && origin(request, "http", authority.host(), -1).startsWith("https:");
        }
        if (authority.host().equalsIgnoreCase(url.getHost())) {
            return url.getScheme().equals("https") && RequestKinds.isOverPlainHttp(request);
        }
        // An app's own tests call localhost, and cannot follow a redirect to the public address.
        boolean local = Origins.isLoopback(authority.host()) && !Origins.isLoopback(url.getHost());
        // Nor need a test that names a host of its own, where the cookie is for a whole domain.
        return !(local || sharesCookies) || RequestKinds.isFromBrowser(request);
    }

    /** People write the prefix with the root path or without it. Either way it appears once. */
    private AppAddress withPrefix(String origin, String prefix) {
        return new AppAddress(origin, prefix.endsWith(root) ? prefix : prefix + root, root);
    }
}
