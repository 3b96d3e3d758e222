package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.guard.check.CheckInterceptor;
import io.quarkiverse.sfauth.runtime.guard.check.Checks;
import io.quarkiverse.sfauth.runtime.identity.CurrentUser;
import io.quarkus.arc.Arc;
import io.vertx.ext.web.RoutingContext;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jspecify.annotations.Nullable;

/** {@code @SfCheck} on a REST endpoint. */
public final class CheckedEndpoint extends AfterSecurity {
    @Override
    @Nullable
    SecurityException refusal(ResteasyReactiveRequestContext request, RoutingContext context) {
        Checks checks = Arc.requireContainer().select(Checks.class).get();
        SfUser user = Arc.requireContainer().select(CurrentUser.class).get().find();
        CheckInterceptor.noteResource(context, request.getTarget().getResourceClass());
        return checks.refusal(
                context,
                user,
                getNames(),
                name -> checks.isPageOf(name, context.request().path()));
    }
}
