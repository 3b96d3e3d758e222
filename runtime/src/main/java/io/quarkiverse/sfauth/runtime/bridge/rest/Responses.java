package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.reply.Reply;
import jakarta.ws.rs.core.Response;

/** Hands our replies to Quarkus REST. */
final class Responses {

    private Responses() {}

    static Response of(Reply reply) {
        Response.ResponseBuilder response = Response.status(reply.status());
        reply.headers().forEach(response::header);
        // As text: after a failure in the endpoint's JSON writer, that writer sends it, and would encode bytes.
        return response.entity(reply.body().isEmpty() ? null : reply.body()).build();
    }
}
