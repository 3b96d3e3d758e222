package io.quarkiverse.sfauth.runtime.bridge.rest;

import io.quarkiverse.sfauth.runtime.core.config.Beans;
import io.quarkiverse.sfauth.runtime.feature.tokens.Scopes;
import io.vertx.ext.web.RoutingContext;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jspecify.annotations.Nullable;

/** {@code @SfScope} on a REST endpoint. */
public final class ScopedEndpoint extends AfterSecurity {
    /** Made on the first request, since the build creates this handler. */
    private volatile @Nullable Scopes scopes;

    @Override
    @Nullable
    SecurityException refusal(ResteasyReactiveRequestContext request, RoutingContext context) {
        Scopes known = scopes;
        if (known == null) {
            known = Beans.get(Scopes.class);
            scopes = known;
        }
        return known.refusal(getNames());
    }
}
