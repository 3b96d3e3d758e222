package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.vertx.ext.web.RoutingContext;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;

/** Runs for each REST endpoint with a security annotation, so that its response is private even if it says public. */
public final class GuardedEndpoint implements ServerRestHandler {
    @Override
    public void handle(ResteasyReactiveRequestContext request) {
        RoutingContext context = request.unwrap(RoutingContext.class);
        ResponsePlan plan = context == null ? null : ResponsePlans.find(context);
        if (plan != null) {
            plan.markGuarded();
        }
    }
}
