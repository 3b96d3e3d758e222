package io.quarkiverse.sfauth.benchmark.bare;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.rest.client.reactive.QuarkusRestClientBuilder;
import io.smallrye.mutiny.Uni;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.resteasy.reactive.client.api.QuarkusRestClientProperties;

/** The provider's protocol, with its one call made through Quarkus's REST client. */
@Singleton
public class SignInRoutes {
    @Path("/api/redirect/validate")
    public interface Provider {
        @POST
        Uni<JsonNode> validate(Map<String, String> request);
    }

    private final CookieLookUp users;
    private final URI address;
    private final Provider provider;

    SignInRoutes(CookieLookUp users, @ConfigProperty(name = "provider") URI address) {
        this.users = users;
        this.address = address;
        this.provider = QuarkusRestClientBuilder.newBuilder()
                .baseUri(address)
                .property(QuarkusRestClientProperties.KEEP_ALIVE_ENABLED, false)
                .build(Provider.class);
    }

    /** One route, and behind the app's, so that a signed-in request does not pay for it. */
    void register(@Observes Router router) {
        router.get("/auth/*").last().handler(context -> {
            if (context.normalizedPath().equals("/auth/login")) {
                redirect(context, address + "/api/redirect/authenticate?redirect_uri=/auth/callback", "begun=1");
            } else {
                callback(context);
            }
        });
    }

    private void callback(RoutingContext context) {
        MultiMap query = context.queryParams();
        provider.validate(Map.of("user_id", query.get("user_id"), "key", query.get("key")))
                .subscribe()
                .with(
                        reply -> {
                            if (reply.path("valid").asBoolean()) {
                                redirect(context, "/", users.cookieFor(query.get("username")));
                            } else {
                                context.fail(403);
                            }
                        },
                        context::fail);
    }

    private static void redirect(RoutingContext context, String location, String cookie) {
        context.response().putHeader(HttpHeaders.SET_COOKIE, cookie);
        context.redirect(location);
    }
}
