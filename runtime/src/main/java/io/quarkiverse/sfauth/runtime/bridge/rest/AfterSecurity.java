package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.vertx.ext.web.RoutingContext;
import java.util.List;
import org.jboss.resteasy.reactive.common.model.ResourceClass;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.model.FixedHandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.ServerResourceMethod;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;
import org.jspecify.annotations.Nullable;

/** Runs for a REST endpoint just after Quarkus's security, before the body is read. Unlike an interceptor, it also holds for a sub-resource that is no bean. */
public abstract class AfterSecurity implements HandlerChainCustomizer, ServerRestHandler {
    private List<String> names = List.of();

    /** With the setter, for Quarkus to carry this from the build to the run. */
    public List<String> getNames() {
        return names;
    }

    public void setNames(List<String> names) {
        this.names = names;
    }

    /** No extension can choose its place, so this joins the end of the list that Quarkus is going through. The later phase holds should a release of Quarkus miss that. */
    @Override
    public List<ServerRestHandler> handlers(Phase phase, ResourceClass resource, ServerResourceMethod method) {
        if (phase == Phase.AFTER_MATCH) {
            method.getHandlerChainCustomizers().add(new FixedHandlerChainCustomizer(this, phase));
        }
        return phase == Phase.RESOLVE_METHOD_PARAMETERS ? List.of(this) : List.of();
    }

    @Override
    public void handle(ResteasyReactiveRequestContext request) {
        request.requireCDIRequestScope();
        SecurityException refusal = refusal(request, request.unwrap(RoutingContext.class));
        if (refusal != null) {
            throw refusal;
        }
    }

    abstract @Nullable SecurityException refusal(ResteasyReactiveRequestContext request, RoutingContext context);
}
