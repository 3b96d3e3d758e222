package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.guard.FailureHandler;
import io.quarkiverse.sfauth.runtime.identity.InsufficientScope;
import io.quarkus.arc.Arc;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers as RFC 6750 has it, also in an app that has its own mapper for {@code ForbiddenException}. */
public class InsufficientScopeMapper {
    @ServerExceptionMapper(value = InsufficientScope.class, priority = Priorities.USER + 1)
    public Response map(InsufficientScope failure, RoutingContext context) {
        return Responses.of(
                Arc.requireContainer().select(FailureHandler.class).get().insufficientScope(context, failure));
    }
}
