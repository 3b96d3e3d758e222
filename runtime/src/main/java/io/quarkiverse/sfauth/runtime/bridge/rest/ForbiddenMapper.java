package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.guard.FailureHandler;
import io.quarkus.security.ForbiddenException;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Stands in for Quarkus REST's mapper, whose 403 has no body. It is left out of an app that has its own. */
public class ForbiddenMapper {
    @ServerExceptionMapper(value = ForbiddenException.class, priority = Priorities.USER)
    public Response map(RoutingContext context) {
        return Responses.of(Beans.get(FailureHandler.class).forbidden(context));
    }
}
