package io.quarkiverse.sfauth.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicBoolean;

/** A provider that approves one sign-in with no page, so that the whole sign-in is one navigation. */
final class SilentProvider implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final AtomicBoolean approves = new AtomicBoolean();

    SilentProvider() throws IOException {
        server.createContext("/api/redirect/authenticate", this::authenticate);
        server.createContext(
                "/api/redirect/validate",
                exchange -> reply(exchange, 200, "application/json", "{\"valid\":true,\"user_id\":\"1\"}"));
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void approveNext() {
        approves.set(true);
    }

    private void authenticate(HttpExchange exchange) throws IOException {
        String callbackUrl = exchange.getRequestURI().getQuery().split("=", 2)[1];
        exchange.getResponseHeaders()
                .add("Location", LoopbackProvider.callback(callbackUrl, "1", "Alice", LoopbackProvider.keyFor("1")));
        reply(exchange, approves.getAndSet(false) ? 302 : 200, "text/html", "<title>Provider</title>");
    }

    private static void reply(HttpExchange exchange, int status, String type, String body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().add("Content-Type", type);
            // Or Back would replay a stored redirect, whose spent key only this provider would take.
            exchange.getResponseHeaders().add("Cache-Control", "no-store");
            exchange.sendResponseHeaders(status, body.length());
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
