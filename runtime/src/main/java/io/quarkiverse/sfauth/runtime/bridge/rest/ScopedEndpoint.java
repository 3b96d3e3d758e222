package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.feature.tokens.Scopes;
import io.vertx.ext.web.RoutingContext;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jspecify.annotations.Nullable;

/** {@code @SfScope} on a REST endpoint. */
public final class ScopedEndpoint extends AfterSecurity {
    private final Supplier<Scopes> scopes = Beans.lazy(Scopes.class);

    @Override
    @Nullable
    SecurityException refusal(ResteasyReactiveRequestContext request, RoutingContext context) {
        return scopes.get().refusal(getNames());
    }
}
