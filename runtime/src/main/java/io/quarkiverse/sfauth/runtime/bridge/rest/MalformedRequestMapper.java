package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.reply.Reply;
import io.quarkiverse.sfauth.runtime.request.MalformedRequestException;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Makes it a 400 when an endpoint asks for a link, and the request's address cannot go into one. */
public class MalformedRequestMapper {

    @ServerExceptionMapper(value = MalformedRequestException.class, priority = Priorities.USER + 1)
    public Response map() {
        return Responses.of(Reply.malformedRequest());
    }
}
