package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.feature.tokens.InsufficientScope;
import io.quarkiverse.sfauth.runtime.feature.tokens.ScopeFilter;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import org.jboss.resteasy.reactive.common.model.ResourceClass;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.ServerResourceMethod;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;

/** Runs for a REST endpoint with no {@code @SfScope}, which takes a token only if its path or its locator has admitted it. */
public final class UnscopedEndpoint implements HandlerChainCustomizer, ServerRestHandler {
    @Override
    public List<ServerRestHandler> handlers(Phase phase, ResourceClass resource, ServerResourceMethod method) {
        // A locator has no HTTP method, and leaves the decision to its sub-resource.
        return phase == Phase.AFTER_MATCH && method.getHttpMethod() != null ? List.of(this) : List.of();
    }

    @Override
    public void handle(ResteasyReactiveRequestContext request) {
        RoutingContext context = request.unwrap(RoutingContext.class);
        if (context != null && ScopeFilter.unadmitted(context) != null) {
            request.requireCDIRequestScope();
            throw InsufficientScope.of(context, List.of());
        }
    }
}
