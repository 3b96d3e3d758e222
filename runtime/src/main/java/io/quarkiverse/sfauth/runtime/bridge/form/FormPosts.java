package io.quarkiverse.sfauth.runtime.bridge.form;

import io.quarkiverse.sfauth.runtime.core.guard.OthersRequests;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** The post of the login form. */
@Singleton
public final class FormPosts implements OthersRequests {
    private final String location;

    FormPosts(VertxHttpConfig http) {
        String set = http.auth().form().postLocation();
        this.location = set.startsWith("/") ? set : "/" + set;
    }

    @Override
    public boolean include(RoutingContext context) {
        return context.request().method().equals(HttpMethod.POST)
                && context.normalizedPath().endsWith(location);
    }
}
