package io.quarkiverse.sfauth.runtime.request;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.Locale;
import java.util.stream.Stream;

/** Tells a person's page load from a script's call, by the request's method and headers. */
public final class RequestKinds {
    private RequestKinds() {}

    /** Whether a redirect to the provider would be lost on this request, or would spoil the page to return to. */
    public static boolean isScript(HttpServerRequest request) {
        String mode = request.getHeader("Sec-Fetch-Mode");
        if ((mode != null && !mode.equalsIgnoreCase("navigate"))
                || "XMLHttpRequest".equalsIgnoreCase(request.getHeader("X-Requested-With"))
                || request.headers().contains(HttpHeaders.AUTHORIZATION)
                || isHtmx(request)
                || isWebSocket(request)
                || isPrefetch(request)) {
            return true;
        }
        if (request.method().equals(HttpMethod.POST)) {
            String type = lowerCase(request, "Content-Type");
            boolean form =
                    type.startsWith("application/x-www-form-urlencoded") || type.startsWith("multipart/form-data");
            return mode == null && !(form && acceptsHtml(request));
        }
        // Over plain http browsers send no Sec-Fetch-Mode, and only Accept gives an image or a style sheet away.
        String accept = lowerCase(request, "Accept");
        boolean wantsData = accept.contains("json")
                || accept.contains("event-stream")
                || accept.startsWith("image/")
                || accept.startsWith("text/css");
        return !isRead(request) || (wantsData && !acceptsHtml(request));
    }

    public static boolean isRead(HttpServerRequest request) {
        return request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
    }

    public static boolean acceptsHtml(HttpServerRequest request) {
        return lowerCase(request, "Accept").contains("html");
    }

    public static boolean isHtmx(HttpServerRequest request) {
        return request.headers().contains("HX-Request");
    }

    public static boolean isWebSocket(HttpServerRequest request) {
        return request.headers().contains(HttpHeaders.UPGRADE)
                && lowerCase(request, "Upgrade").contains("websocket");
    }

    public static boolean isPrefetch(HttpServerRequest request) {
        return Stream.of("Sec-Purpose", "Purpose", "X-Purpose", "X-Moz")
                .map(name -> lowerCase(request, name))
                .anyMatch(purpose -> purpose.contains("prefetch") || purpose.contains("preview"));
    }

    private static String lowerCase(HttpServerRequest request, String header) {
        return String.join(",", request.headers().getAll(header)).toLowerCase(Locale.ROOT);
    }
}
