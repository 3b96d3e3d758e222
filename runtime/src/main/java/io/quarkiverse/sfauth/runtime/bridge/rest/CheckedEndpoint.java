package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.core.identity.CurrentUser;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckInterceptor;
import io.quarkiverse.sfauth.runtime.feature.checks.Checks;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jspecify.annotations.Nullable;

/** {@code @SfCheck} on a REST endpoint. */
public final class CheckedEndpoint extends AfterSecurity {
    private final Supplier<Checks> guard = Beans.lazy(Checks.class);
    private final Supplier<CurrentUser> user = Beans.lazy(CurrentUser.class);

    @Override
    @Nullable
    SecurityException refusal(ResteasyReactiveRequestContext request, RoutingContext context) {
        Checks checks = guard.get();
        SecurityIdentity caller = user.get().identity();
        CheckInterceptor.noteResource(context, request.getTarget().getResourceClass());
        return checks.refusal(
                context,
                caller,
                getNames(),
                name -> checks.isPageOf(name, context.request().path()));
    }
}
