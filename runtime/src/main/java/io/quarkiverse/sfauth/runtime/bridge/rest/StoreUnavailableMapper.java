package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.guard.FailureHandler;
import io.quarkiverse.sfauth.runtime.store.StoreUnavailableException;
import io.quarkus.arc.Arc;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Makes an outage that a REST endpoint meets a 503. */
public class StoreUnavailableMapper {
    @ServerExceptionMapper(value = StoreUnavailableException.class, priority = Priorities.USER + 1)
    public Response map(RoutingContext context) {
        return Responses.of(
                Arc.requireContainer().select(FailureHandler.class).get().storeUnavailable(context));
    }
}
