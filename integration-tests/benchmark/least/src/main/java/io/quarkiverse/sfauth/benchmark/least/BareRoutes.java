package io.quarkiverse.sfauth.benchmark.least;

import io.quarkus.rest.client.reactive.QuarkusRestClientBuilder;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/**
 * Three routes before authentication, each of which calls the provider and starts a session whatever it says. The call
 * matters to later requests, since the JIT compiler then compiles Netty for a client as well as a server.
 */
@Singleton
public class BareRoutes {
    @Path("/api/redirect/validate")
    public interface Validate {
        @POST
        Uni<Map<String, Object>> validate(Map<String, String> request);
    }

    private @Nullable Validate provider;

    void start(@Observes Router router, BareSessions sessions) {
        for (String path : List.of("/auth/login", "/auth/callback", "/auth/logout")) {
            router.route(path)
                    .order(-SecurityHandlerPriorities.AUTHENTICATION - 1)
                    .handler(context -> provider()
                            .validate(Map.of("user_id", "any", "key", "any"))
                            .map(reply -> sessions.start(context.request().getParam("name")))
                            .subscribe()
                            .with(
                                    cookie -> context.response()
                                            .putHeader(HttpHeaders.SET_COOKIE, cookie)
                                            .end(),
                                    context::fail));
        }
    }

    private synchronized Validate provider() {
        if (provider == null) {
            provider = QuarkusRestClientBuilder.newBuilder()
                    .baseUri(ConfigProvider.getConfig().getValue("provider", URI.class))
                    .httpClientOptionsCustomizer(options -> options.setKeepAlive(false))
                    .build(Validate.class);
        }
        return provider;
    }
}
