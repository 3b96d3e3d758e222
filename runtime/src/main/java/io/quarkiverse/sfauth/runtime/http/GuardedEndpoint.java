package io.quarkiverse.sfauth.runtime.http;

import io.quarkiverse.sfauth.runtime.session.Visit;
import io.vertx.ext.web.RoutingContext;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;

/** Runs for each REST endpoint with a security annotation, so that its response is private even if it says public. */
public final class GuardedEndpoint implements ServerRestHandler {
    @Override
    public void handle(ResteasyReactiveRequestContext request) {
        RoutingContext context = request.unwrap(RoutingContext.class);
        Visit visit = context == null ? null : Visit.of(context);
        if (visit != null) {
            visit.markGuarded();
        }
    }
}
