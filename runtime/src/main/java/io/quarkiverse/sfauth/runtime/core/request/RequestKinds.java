package io.quarkiverse.sfauth.runtime.core.request;

import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.FRAME;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.HTMX;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.HTMX_LINK;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.OFFICE;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.PAGE;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.RELAYED;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.SCRIPT;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.TURBO_FORM;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.TURBO_FRAME;
import static io.quarkiverse.sfauth.runtime.core.request.RequestKind.TURBO_LINK;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The one classifier of requests. {@code mode} and {@code dest} are Fetch Metadata's {@code Sec-Fetch-Mode} and
 * {@code Sec-Fetch-Dest}. Browsers send neither over plain http, where only {@code Accept} tells.
 */
public final class RequestKinds {
    /** The Fetch standard's destinations of a navigation, but for {@code document}, and a fenced frame's. */
    private static final Set<String> FRAMES = Set.of("iframe", "frame", "embed", "object", "fencedframe");

    private static final String FETCH_MODE = "Sec-Fetch-Mode";
    private static final String UPGRADE_INSECURE = "Upgrade-Insecure-Requests";

    private record Row(RequestKind kind, Predicate<Ask> test) {}

    /** The first row that fits decides. A request that fits none is a {@link RequestKind#PAGE}. */
    private static final List<Row> TABLE = List.of(
            new Row(HTMX_LINK, ask -> ask.has("HX-Request") && ask.has("HX-Boosted") && isRead(ask.request())),
            new Row(HTMX, ask -> ask.has("HX-Request")),
            new Row(TURBO_FORM, ask -> ask.accepts("text/vnd.turbo-stream.html") && ask.acceptsPage()),
            new Row(TURBO_FRAME, ask -> ask.has("Turbo-Frame") && ask.acceptsPage()),
            new Row(
                    TURBO_LINK,
                    ask -> (ask.has("X-Turbo-Request-Id") || ask.has("X-Sec-Purpose")) && ask.acceptsPage()),
            new Row(SCRIPT, ask -> isWebSocket(ask.request()) || isPrefetch(ask.request())),
            new Row(SCRIPT, ask -> ask.header("X-Requested-With").equals("xmlhttprequest")),
            new Row(SCRIPT, ask -> !isRead(ask.request()) && !ask.postsAForm()),
            new Row(FRAME, ask -> FRAMES.contains(ask.dest())),
            new Row(SCRIPT, ask -> !Set.of("", "document", "empty").contains(ask.dest())),
            new Row(SCRIPT, ask -> isRead(ask.request()) && ask.acceptsOnlyData()),
            new Row(PAGE, ask -> ask.mode().equals("navigate")),
            new Row(RELAYED, ask -> !ask.mode().isEmpty() && ask.acceptsPage()),
            new Row(SCRIPT, ask -> !ask.mode().isEmpty()),
            new Row(OFFICE, Ask::isFromOffice),
            // A proxy's Basic auth comes along with each navigation; a bearer token does not.
            new Row(SCRIPT, ask -> ask.has("Authorization") && !ask.accepts("html")),
            new Row(SCRIPT, ask -> ask.header("Authorization").startsWith("bearer")));

    private record Ask(HttpServerRequest request) {
        String mode() {
            return header(FETCH_MODE);
        }

        String dest() {
            return header("Sec-Fetch-Dest");
        }

        boolean has(String name) {
            return request.headers().contains(name);
        }

        String header(String name) {
            return lowerCase(request, name);
        }

        boolean accepts(String type) {
            return header("Accept").contains(type);
        }

        boolean acceptsPage() {
            return accepts("text/html") && !accepts("json");
        }

        boolean acceptsOnlyData() {
            return !accepts("html")
                    && (accepts("json")
                            || accepts("event-stream")
                            || header("Accept").startsWith("image/")
                            || header("Accept").startsWith("text/css"));
        }

        boolean postsAForm() {
            String type = header("Content-Type");
            boolean form =
                    type.startsWith("application/x-www-form-urlencoded") || type.startsWith("multipart/form-data");
            return request.method().equals(HttpMethod.POST) && (mode().equals("navigate") || (form && accepts("html")));
        }

        boolean isFromOffice() {
            return isRead(request)
                    && Stream.of("ms-office", "msoffice", "microsoft office").anyMatch(header("User-Agent")::contains);
        }
    }

    private RequestKinds() {}

    public static RequestKind of(HttpServerRequest request) {
        Ask ask = new Ask(request);
        return TABLE.stream()
                .filter(row -> row.test().test(ask))
                .map(Row::kind)
                .findFirst()
                .orElse(PAGE);
    }

    public static boolean isRead(HttpServerRequest request) {
        return request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
    }

    public static boolean acceptsHtml(HttpServerRequest request) {
        return lowerCase(request, "Accept").contains("html");
    }

    /** Whether the request shows that a browser sent it, and not a test or a probe. */
    static boolean isFromBrowser(HttpServerRequest request) {
        return request.headers().contains(FETCH_MODE) || acceptsHtml(request);
    }

    /** Whether it has a header that only browsers add. Unlike {@link #isFromBrowser}, no test's Accept is enough. */
    public static boolean isSurelyFromBrowser(HttpServerRequest request) {
        return request.headers().contains(FETCH_MODE) || request.headers().contains(UPGRADE_INSECURE);
    }

    /** Whether a browser navigated over plain http, whatever a proxy did next: only there it leaves Fetch Metadata out. */
    static boolean isOverPlainHttp(HttpServerRequest request) {
        return request.headers().contains(UPGRADE_INSECURE)
                && !request.headers().contains(FETCH_MODE)
                && !"https".equalsIgnoreCase(request.scheme());
    }

    /** Whether a proxy, trusted or not, says that the browser used https. Only good for a hint. */
    public static boolean claimsHttps(HttpServerRequest request) {
        return lowerCase(request, "X-Forwarded-Proto").contains("https")
                || lowerCase(request, "Forwarded").contains("proto=https");
    }

    public static boolean isWebSocket(HttpServerRequest request) {
        return request.headers().contains(HttpHeaders.UPGRADE)
                && lowerCase(request, "Upgrade").contains("websocket");
    }

    public static boolean isPrefetch(HttpServerRequest request) {
        return Stream.of("Sec-Purpose", "X-Sec-Purpose", "Purpose", "X-Purpose", "X-Moz")
                .map(name -> lowerCase(request, name))
                .anyMatch(purpose -> purpose.contains("prefetch") || purpose.contains("preview"));
    }

    private static String lowerCase(HttpServerRequest request, String header) {
        return String.join(",", request.headers().getAll(header)).toLowerCase(Locale.ROOT);
    }
}
