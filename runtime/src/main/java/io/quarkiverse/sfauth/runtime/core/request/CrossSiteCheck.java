package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.CsrfSettings;
import io.quarkiverse.sfauth.runtime.core.config.Origins;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides whether a request that could change something came from the app's own pages. */
@Singleton
public final class CrossSiteCheck {
    private static final Pattern WEB_ORIGIN = Pattern.compile("(?i)https?://[^/?#]*");

    private final CsrfSettings settings;
    private final AppAddresses addresses;
    private final PathSet exempt;

    CrossSiteCheck(Settings all, AppAddresses addresses) {
        this.settings = all.csrf();
        this.addresses = addresses;
        this.exempt = new PathSet(all.routes().rootPath(), settings.exemptPaths());
    }

    public boolean refuses(RoutingContext context) {
        HttpServerRequest request = context.request();
        boolean safeMethod = RequestKinds.isRead(request) || request.method().equals(HttpMethod.OPTIONS);
        if (!settings.enabled() || (safeMethod && !RequestKinds.isWebSocket(request))) {
            return false;
        }
        return !isFromTrustedPage(context) && !exempt.hasEveryReading(request.path());
    }

    /** Whatever the method and the path, and even with the check switched off. */
    public boolean isFromTrustedPage(RoutingContext context) {
        HttpServerRequest request = context.request();
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        String site = request.getHeader("Sec-Fetch-Site");
        if (origin == null && site == null) {
            // It is no browser, and carries no cookie that its sender did not choose to send.
            return true;
        }
        // Firefox gives a foreign form our own Origin and Sec-Fetch-Site once our service worker has passed it on.
        if (namesForeignPage(request, request.getHeader(HttpHeaders.REFERER))) {
            return false;
        }
        if (origin != null && settings.trustedOrigins().contains(origin.toLowerCase(Locale.ROOT))) {
            return true;
        }
        if (site != null) {
            return (site.equals("same-origin") || site.equals("none")) && !namesForeignPage(request, origin);
        }
        return addresses.of(context).origin().equalsIgnoreCase(origin);
    }

    /** Only a web address tells: our own pages send "null" under no-referrer, and a browser's extension is no page. */
    private boolean namesForeignPage(HttpServerRequest request, @Nullable String header) {
        if (header == null) {
            return false;
        }
        Matcher start = WEB_ORIGIN.matcher(header);
        if (!start.lookingAt()) {
            return false;
        }
        String origin = start.group().toLowerCase(Locale.ROOT);
        return !isOurs(request, origin) && !settings.trustedOrigins().contains(origin);
    }

    /** The public address, or the host that was asked: a proxy may rewrite Host, and an app may have several names. */
    private boolean isOurs(HttpServerRequest request, String origin) {
        AppAddress fixed = addresses.fixed();
        if (fixed != null && origin.equals(fixed.origin())) {
            return true;
        }
        HostAndPort asked = request.authority();
        // A proxy may have ended TLS without saying so.
        return asked != null
                && (origin.equals(addresses.origin(request, request.scheme(), asked.host(), asked.port()))
                        || origin.equals(Origins.of("https", asked.host(), asked.port())));
    }
}
