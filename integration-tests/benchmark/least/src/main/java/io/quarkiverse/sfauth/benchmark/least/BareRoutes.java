package io.quarkiverse.sfauth.benchmark.least;

import io.quarkus.rest.client.reactive.QuarkusRestClientBuilder;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.List;

/** Three routes before authentication, each of which starts a session, and a REST client that is built but never called. */
@Singleton
public class BareRoutes {
    @Path("/validate")
    public interface Validate extends Closeable {
        @POST
        String validate(String request);
    }

    void start(@Observes Router router, BareSessions sessions) throws IOException {
        QuarkusRestClientBuilder.newBuilder()
                .baseUri(URI.create("http://127.0.0.1"))
                .build(Validate.class)
                .close();
        for (String path : List.of("/auth/login", "/auth/callback", "/auth/logout")) {
            router.route(path)
                    .order(-SecurityHandlerPriorities.AUTHENTICATION - 1)
                    .handler(context -> context.response()
                            .putHeader(
                                    HttpHeaders.SET_COOKIE,
                                    sessions.start(context.request().getParam("name")))
                            .end());
        }
    }
}
