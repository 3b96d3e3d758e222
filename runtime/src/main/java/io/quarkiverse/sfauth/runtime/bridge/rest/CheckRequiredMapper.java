package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.identity.CheckRequired;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Leads to the check's page, also in an app that has its own mapper for {@code UnauthorizedException}. */
public class CheckRequiredMapper {

    @ServerExceptionMapper(value = CheckRequired.class, priority = Priorities.USER + 1)
    public Uni<Response> map(CheckRequired failure, RoutingContext context) {
        return new UnauthorizedMapper().map(failure, context);
    }
}
