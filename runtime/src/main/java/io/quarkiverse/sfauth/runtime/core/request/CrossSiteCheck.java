package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.CsrfSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Locale;

/** Decides whether a request that could change something came from the app's own pages. */
@Singleton
public final class CrossSiteCheck {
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

    private boolean isFromTrustedPage(RoutingContext context) {
        HttpServerRequest request = context.request();
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin != null && settings.trustedOrigins().contains(origin.toLowerCase(Locale.ROOT))) {
            return true;
        }
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return site.equals("same-origin") || site.equals("none");
        }
        // With neither header it is no browser, and carries no cookie that its sender did not choose to send.
        return origin == null || origin.equalsIgnoreCase(addresses.of(context).origin());
    }
}
