package io.quarkiverse.sfauth.runtime.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** A whole response of ours, which the filter, the mechanism and the exception mapper all send alike. None may be stored. */
final class Reply {
    static final String CONTENT_TYPE = "Content-Type";

    private final int status;
    private final Map<String, String> headers = new LinkedHashMap<>(Map.of("Cache-Control", "no-store"));
    private String body = "";

    Reply(int status) {
        this.status = status;
    }

    static Reply redirect(int status, String url) {
        return new Reply(status).header("Location", url);
    }

    static Reply html(int status, String page) {
        return new Reply(status)
                .body("text/html; charset=utf-8", page)
                .header(
                        "Content-Security-Policy",
                        "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'");
    }

    static Reply malformedRequest() {
        return new Reply(400)
                .body("text/plain; charset=utf-8", "The request's path, host or forwarded headers are malformed.\n");
    }

    static Reply methodNotAllowed(String allowed) {
        return new Reply(405).header("Allow", allowed);
    }

    Reply header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    Reply body(String contentType, String text) {
        body = text;
        return header(CONTENT_TYPE, contentType).header("X-Content-Type-Options", "nosniff");
    }

    void send(RoutingContext context) {
        HttpServerResponse response = context.response();
        if (!response.ended() && !response.closed()) {
            headers.forEach(response::putHeader);
            response.setStatusCode(status).end(body);
        }
    }

    Response toResponse() {
        Response.ResponseBuilder response = Response.status(status);
        headers.forEach(response::header);
        return response.entity(body.isEmpty() ? null : body.getBytes(UTF_8)).build();
    }

    /** Quarkus's own challenge has no body, so this one carries the whole reply along for our mapper. */
    Challenge toChallenge() {
        Map<String, String> bodiless = new HashMap<>(headers);
        bodiless.remove(CONTENT_TYPE);
        return new Challenge(this, Map.copyOf(bodiless));
    }

    static final class Challenge extends ChallengeData {
        final Reply reply;

        private Challenge(Reply reply, Map<CharSequence, String> headers) {
            super(reply.status, headers);
            this.reply = reply;
        }
    }
}
