package io.quarkiverse.sfauth.runtime.feature.history;

import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieStyle;
import io.quarkiverse.sfauth.runtime.core.cookie.FieldWriter;
import io.quarkiverse.sfauth.runtime.core.cookie.Opening;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.reply.BeforeHeaders;
import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.quarkiverse.sfauth.runtime.core.request.AppAddresses;
import io.quarkiverse.sfauth.runtime.core.request.CookieStyles;
import io.quarkiverse.sfauth.runtime.core.request.MalformedRequestException;
import io.quarkiverse.sfauth.runtime.core.request.Query;
import io.quarkiverse.sfauth.runtime.core.request.RequestKind;
import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkiverse.sfauth.runtime.core.signin.LogoutRoute;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Leads a browser that signs out through the signed-out page, which removes what Back could show. The sign-out's own
 * response cannot: the last page enters the back/forward cache after it, and only a script removes htmx's snapshots
 * and spares the app's storage. A cookie flags the browser until it has been there.
 */
@Singleton
public final class SignOutDetour implements BeforeHeaders {
    /**
     * It also ends the pages that Chromium keeps alive for Back, but not the page that the window still shows. Chromium
     * holds the response back while it walks the cache of all sites, so no page should wait for it.
     */
    static final Map.Entry<String, String> EMPTY_THE_CACHES = Map.entry("Clear-Site-Data", "\"cache\"");

    private static final String NEXT = "next";
    private static final String CLEAR = "clear";

    /** As for a return target. Sealed, it still fits a proxy's buffer beside the cookies. */
    private static final int MAX_URL_CHARS = 1280;

    private final boolean enabled;
    private final boolean clearsCache;
    private final RouteSettings routes;
    private final AppAddresses addresses;
    private final CookieStyles styles;
    private final Sealer sealer;

    /** What the flag starts with under any prefix, for a quick look at each request. */
    private final String flagStart;

    SignOutDetour(Settings settings, HistoryConfig config, AppAddresses addresses, CookieStyles styles, Sealer sealer) {
        this.enabled = settings.enabled();
        this.clearsCache = config.session().clearCacheOnLogout();
        this.routes = settings.routes();
        this.addresses = addresses;
        this.styles = styles;
        this.sealer = sealer;
        this.flagStart = new CookieStyle(settings.cookie(), false).name(Purpose.SIGN_OUT) + "=";
    }

    @Override
    public void beforeHeaders(ResponsePlan plan) {
        if (!plan.signsOut() || plan.isCookieless()) {
            return;
        }
        boolean clearsLater = divert(plan.context());
        if (clearsCache && !clearsLater) {
            plan.context().response().headers().add(EMPTY_THE_CACHES.getKey(), EMPTY_THE_CACHES.getValue());
        }
    }

    /** Says whether the response now leads to a request of its own that empties the caches. */
    private boolean divert(RoutingContext context) {
        HttpServerRequest request = context.request();
        RequestKind kind = RequestKinds.of(request);
        if (!enabled || !(kind.staysInDocument() || RequestKinds.isSurelyFromBrowser(request))) {
            return false;
        }
        CookieStyle style = styles.of(request);
        // Chromium also needs the flag. It drops a no-store page from the back/forward cache once a cookie changes, but
        // overlooks one change of each cookie that a redirect to that page set: for a landing page, the session's.
        String flag = style.setUntilClosed(style.name(Purpose.SIGN_OUT), sealer.randomId());
        context.response().headers().add(HttpHeaders.SET_COOKIE, flag);
        try {
            return divert(context, kind, addresses.of(context));
        } catch (MalformedRequestException noAddress) {
            return false;
        }
    }

    private boolean divert(RoutingContext context, RequestKind kind, AppAddress app) {
        Redirection redirection = new Redirection(context, kind, app);
        // htmx and Turbo would stay in the document that holds the user's pages.
        boolean mustLeave = kind.staysInDocument();
        String next = redirection.isPresent() ? redirection.url() : mustLeave ? usualPage(context, app) : null;
        if (next != null && next.length() <= MAX_URL_CHARS && (mustLeave || kind.isWindow())) {
            redirection.replace(urlVia(app, next));
            return true;
        }
        String clearUrl = clearUrl(app);
        if (clearUrl == null || !kind.isWindow()) {
            return false;
        }
        // The app's own page is shown. Browsers load this once it has replaced the last one.
        context.response().headers().add("Link", "<" + clearUrl + ">; rel=preload; as=style");
        return !redirection.isPresent() && loadsItsLinks(context.response());
    }

    /** Only a page that is shown does, and a policy might forbid it. */
    private static boolean loadsItsLinks(HttpServerResponse response) {
        MultiMap headers = response.headers();
        return response.getStatusCode() != 204
                && response.getStatusCode() != 205
                && String.valueOf(headers.get(HttpHeaders.CONTENT_TYPE)).startsWith("text/html")
                && !headers.contains(HttpHeaders.CONTENT_DISPOSITION)
                && !headers.contains("Content-Security-Policy");
    }

    /** Whether a window asks for a page, in a browser whose sign-out could not be diverted. */
    boolean isOverdue(HttpServerRequest request) {
        return request.method().equals(HttpMethod.GET)
                && RequestKinds.isSurelyFromBrowser(request)
                && isFlagged(request)
                && RequestKinds.of(request).isWindow()
                // A script that fetches HTML looks like a navigation that a service worker has passed on.
                && !"cors".equals(request.getHeader("Sec-Fetch-Mode"))
                && request.uri().length() <= MAX_URL_CHARS
                // A flag that we cannot clear, such as a parent domain's, must not cause a loop.
                && !String.valueOf(request.getHeader(HttpHeaders.REFERER)).contains(routes.signedOutPath());
    }

    /** Sends an overdue request to the signed-out page, which sends it back. */
    Reply catchUp(HttpServerRequest request, AppAddress app) {
        String query = request.query() == null ? "" : "?" + request.query();
        return Reply.redirect(302, urlVia(app, Redirection.publicUrl(app, request.path()) + query));
    }

    /** For a request of the signed-out page. Says whether the browser was flagged, and ends that. */
    boolean arrive(HttpServerRequest request, ResponseCookies cookies) {
        // Turbo fetches the page before it loads it.
        boolean flagged = isFlagged(request) && !RequestKinds.of(request).isTurbo();
        if (flagged) {
            cookies.clear(cookies.style().name(Purpose.SIGN_OUT));
        }
        return flagged;
    }

    /** Where the signed-out page leads on to, if anywhere. */
    @Nullable
    String next(HttpServerRequest request, AppAddress app) {
        String sealed = new Query(request).single(NEXT);
        return sealed != null && sealer.open(Purpose.SIGN_OUT, app.url(""), sealed) instanceof Opening.Opened opened
                ? opened.fields().text()
                : null;
    }

    /** What a page loads to empty the browser's caches. Null if the app does not want that. */
    @Nullable
    String clearUrl(AppAddress app) {
        return clearsCache ? app.url(routes.signedOutPath()) + "?" + CLEAR : null;
    }

    /** Whether one of the app's own pages loads {@link #clearUrl}. */
    boolean asksToClear(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        return clearsCache && CLEAR.equals(request.query()) && (site == null || site.equals("same-origin"));
    }

    private boolean isFlagged(HttpServerRequest request) {
        List<String> headers = request.headers().getAll(HttpHeaders.COOKIE);
        for (String header : headers) {
            if (header.contains(flagStart)) {
                String name = styles.of(request).name(Purpose.SIGN_OUT);
                return CookieHeader.startingWith(name, headers).stream()
                        .anyMatch(cookie -> cookie.name().equals(name));
            }
        }
        return false;
    }

    private String usualPage(RoutingContext context, AppAddress app) {
        return context.response().getStatusCode() == 503
                ? LogoutRoute.unrecordedUrl(routes, app)
                : app.url(routes.afterSignOut());
    }

    /** Sealed for this address, so that neither a link nor a forged Host makes the page lead elsewhere. */
    private String urlVia(AppAddress app, String next) {
        String page = app.url(routes.signedOutPath());
        byte[] fields = new FieldWriter().text(next).toBytes();
        return next.equals(page) ? page : page + "?" + NEXT + "=" + sealer.seal(Purpose.SIGN_OUT, app.url(""), fields);
    }
}
