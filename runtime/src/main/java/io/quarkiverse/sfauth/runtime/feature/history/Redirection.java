package io.quarkiverse.sfauth.runtime.feature.history;

import io.quarkiverse.sfauth.runtime.core.config.Origins;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.RequestKind;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads and changes where a response sends the browser, by {@code Location} or by htmx's headers. */
final class Redirection {
    private static final String HX_REDIRECT = "HX-Redirect";
    private static final String HX_LOCATION = "HX-Location";

    private final HttpServerRequest request;
    private final HttpServerResponse response;
    private final boolean htmx;
    private final AppAddress app;

    Redirection(RoutingContext context, RequestKind kind, AppAddress app) {
        this.request = context.request();
        this.response = context.response();
        this.htmx = kind.isHtmx();
        this.app = app;
    }

    /** The browser's URL of a path that this server sees. */
    static String publicUrl(AppAddress app, String serverPath) {
        return app.origin() + prefix(app) + serverPath;
    }

    boolean isPresent() {
        return target() != null;
    }

    /** The absolute URL. Null if there is none, or if a link to it would not do the same. */
    @Nullable
    String url() {
        String target = target();
        if (target == null || (response.getStatusCode() > 303 && isRedirect() && !RequestKinds.isRead(request))) {
            return null;
        }
        try {
            URI url = new URI(publicUrl(app, request.path())).resolve(new URI(target));
            return Origins.isWebScheme(url.getScheme()) && url.getHost() != null ? atPublicAddress(url) : null;
        } catch (URISyntaxException e) {
            return null;
        }
    }

    /** Makes the response load that URL instead. */
    void replace(String url) {
        MultiMap headers = response.headers();
        if (!htmx) {
            response.setStatusCode(303);
            headers.set(HttpHeaders.LOCATION, url);
            return;
        }
        // The browser would follow a redirect before htmx saw its headers.
        if (isRedirect()) {
            response.setStatusCode(200);
            headers.remove(HttpHeaders.LOCATION);
        }
        headers.remove(HX_LOCATION).remove("HX-Refresh").set(HX_REDIRECT, url);
    }

    private boolean isRedirect() {
        return response.getStatusCode() / 100 == 3 && response.headers().contains(HttpHeaders.LOCATION);
    }

    private @Nullable String target() {
        MultiMap headers = response.headers();
        if (isRedirect()) {
            return headers.get(HttpHeaders.LOCATION);
        }
        if (!htmx) {
            return null;
        }
        // As JSON, HX-Location describes a swap, and not a page.
        String location = headers.get(HX_LOCATION);
        return location != null && !location.startsWith("{") ? location : headers.get(HX_REDIRECT);
    }

    /** A proxy that rewrites Host also mends a Location that was built from it, but cannot see into our URL. */
    private String atPublicAddress(URI url) {
        String origin = Origins.of(url.getScheme(), url.getHost(), url.getPort());
        HostAndPort host = request.authority();
        if (origin.equals(app.origin())
                || host == null
                || !origin.equals(Origins.of(url.getScheme(), host.host(), host.port()))) {
            return url.toString();
        }
        String rest = url.toString().substring((url.getScheme() + "://" + url.getRawAuthority()).length());
        return rest.startsWith(prefix(app) + "/") ? app.origin() + rest : publicUrl(app, rest);
    }

    private static String prefix(AppAddress app) {
        return app.base().substring(0, app.base().length() - app.root().length());
    }
}
