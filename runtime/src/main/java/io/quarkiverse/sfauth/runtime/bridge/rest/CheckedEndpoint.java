package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.guard.check.CheckInterceptor;
import io.quarkiverse.sfauth.runtime.guard.check.Checks;
import io.quarkiverse.sfauth.runtime.identity.CurrentUser;
import io.quarkus.arc.Arc;
import io.quarkus.security.UnauthorizedException;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import org.jboss.resteasy.reactive.common.model.ResourceClass;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.model.FixedHandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.HandlerChainCustomizer;
import org.jboss.resteasy.reactive.server.model.ServerResourceMethod;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;

/** Runs for each REST endpoint with a check, before its body is read. Unlike the interceptor, it also holds for a sub-resource that is no bean. */
public final class CheckedEndpoint implements HandlerChainCustomizer, ServerRestHandler {

    private List<String> names = List.of();

    /** With the setter, for Quarkus to carry this from the build to the run. */
    public List<String> getNames() {
        return names;
    }

    public void setNames(List<String> names) {
        this.names = names;
    }

    /** Quarkus's own security must come first, and no extension can choose its place. So this joins the end of the list that Quarkus is going through. The later phase holds should a release of Quarkus miss that. */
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
        RoutingContext context = request.unwrap(RoutingContext.class);
        Checks checks = Arc.requireContainer().select(Checks.class).get();
        SfUser user = Arc.requireContainer().select(CurrentUser.class).get().find();
        CheckInterceptor.noteResource(context, request.getTarget().getResourceClass());
        UnauthorizedException refusal = checks.refusal(
                context,
                user,
                names,
                name -> checks.isPageOf(name, context.request().path()));
        if (refusal != null) {
            throw refusal;
        }
    }
}
