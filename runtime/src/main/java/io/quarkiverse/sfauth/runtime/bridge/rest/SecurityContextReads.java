package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.vertx.ext.web.RoutingContext;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;

/** Runs after each REST endpoint. Quarkus makes a {@code SecurityContext} only for code that asks for one. */
public final class SecurityContextReads implements ServerRestHandler {
    @Override
    public void handle(ResteasyReactiveRequestContext request) {
        RoutingContext context = request.isSecurityContextSet() ? request.unwrap(RoutingContext.class) : null;
        if (context != null) {
            ResponsePlans.markUserRead(context);
        }
    }
}
