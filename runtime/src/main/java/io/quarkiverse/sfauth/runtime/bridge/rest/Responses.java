package io.quarkiverse.sfauth.runtime.bridge.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.runtime.reply.Reply;
import jakarta.ws.rs.core.Response;

/** Hands our replies to Quarkus REST. */
final class Responses {

    private Responses() {}

    static Response of(Reply reply) {
        Response.ResponseBuilder response = Response.status(reply.status());
        reply.headers().forEach(response::header);
        return response.entity(reply.body().isEmpty() ? null : reply.body().getBytes(UTF_8))
                .build();
    }
}
