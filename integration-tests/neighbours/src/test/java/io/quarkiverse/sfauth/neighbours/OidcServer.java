package io.quarkiverse.sfauth.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;

/** The back channel of an OAuth provider that knows one user, and takes any code. Our own provider is the loopback one. */
public class OidcServer implements QuarkusTestResourceLifecycleManager {
    private HttpServer server;

    @Override
    public Map<String, String> start() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        answer("/token", "{\"access_token\":\"opaque\",\"expires_in\":3600}");
        answer("/me", "{\"name\":\"olga\",\"preferred_username\":\"olga\"}");
        server.start();
        return Map.of(
                "quarkus.sf-auth.base-url",
                LoopbackProvider.url(),
                "quarkus.oidc.auth-server-url",
                "http://127.0.0.1:" + server.getAddress().getPort());
    }

    private void answer(String path, String json) {
        server.createContext(path, exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, json.length());
                exchange.getResponseBody().write(json.getBytes(UTF_8));
            }
        });
    }

    @Override
    public void stop() {
        server.stop(0);
    }
}
