package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.guard.FailureHandler;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Stands in for Quarkus REST's mapper, whose challenge has no body. It is left out of an app that has its own. */
public class UnauthorizedMapper {
    @ServerExceptionMapper(value = UnauthorizedException.class, priority = Priorities.USER)
    public Uni<Response> map(UnauthorizedException failure, RoutingContext context) {
        return Beans.get(FailureHandler.class).challenge(context, failure).map(Responses::of);
    }
}
