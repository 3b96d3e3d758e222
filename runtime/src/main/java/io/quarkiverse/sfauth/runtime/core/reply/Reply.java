package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.request.RequestKinds;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A whole response of ours, which the filter, the mechanism and the exception mapper all send
 * alike. None may be stored.
 */
public final class Reply {
    private static final String CONTENT_TYPE = "Content-Type";

    private final int status;
    private final Map<String, String> headers = new LinkedHashMap<>(CachePolicy.OF_OUR_REPLIES);
    private String body = "";

    public Reply(int status) {
        this.status = status;
    }

    public static Reply redirect(int status, String url) {
        return new Reply(status).header("Location", url);
    }

    /** With the status that makes the browser go on with a GET. */
    public static Reply redirect(HttpServerRequest request, String url) {
        return redirect(RequestKinds.isRead(request) ? 302 : 303, url);
    }

    /** A bare page that only runs one inline script, which has that hash. Pages to read come from {@link Documents}. */
    public static Reply scriptPage(String page, String hash) {
        return new Reply(200)
                .body("text/html; charset=utf-8", page)
                .header(
                        "Content-Security-Policy",
                        "default-src 'none'; frame-ancestors 'none'; script-src '" + hash + "'");
    }

    public static Reply malformedRequest() {
        return new Reply(400)
                .body("text/plain; charset=utf-8", "The request's path, host or forwarded headers are malformed.\n");
    }

    public static Reply methodNotAllowed(String allowed) {
        return new Reply(405).header("Allow", allowed);
    }

    public Reply header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public Reply body(String contentType, String text) {
        body = text;
        return header(CONTENT_TYPE, contentType).header("X-Content-Type-Options", "nosniff");
    }

    public void send(RoutingContext context) {
        HttpServerResponse response = context.response();
        if (!response.ended() && !response.closed()) {
            headers.forEach(response::putHeader);
            response.setStatusCode(status).end(body);
        }
    }

    public int status() {
        return status;
    }

    public Map<String, String> headers() {
        return Collections.unmodifiableMap(headers);
    }

    public String body() {
        return body;
    }

    /** Quarkus's own challenge has no body, so this one carries the whole reply along for our mapper. */
    public Challenge toChallenge() {
        Map<String, String> bodiless = new HashMap<>(headers);
        bodiless.remove(CONTENT_TYPE);
        return new Challenge(this, Map.copyOf(bodiless));
    }

    public static final class Challenge extends ChallengeData {
        public final Reply reply;

        private Challenge(Reply reply, Map<CharSequence, String> headers) {
            super(reply.status, headers);
            this.reply = reply;
        }
    }
}
