package io.quarkiverse.sfauth.deployment.dev;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.quarkiverse.sfauth.runtime.core.config.Origins;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.CookieHeader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Speaks the provider's protocol on the loopback address, and signs in whoever is asked for. Adding {@code user_id},
 * and {@code username} if wanted, to the authenticate URL skips its page.
 */
final class StandInProvider implements AutoCloseable {
    /** Not {@code localhost}, so that for a browser it is another site than the app, as the real one is. */
    private static final String HOST = "127.0.0.1";

    private static final String NEXT_USER = "sf_stand_in_next";
    private static final int MAX_BODY_BYTES = 16 * 1024;

    private final Map<String, String> users;
    private final StandInKeys keys;
    private final ObjectMapper json = new ObjectMapper();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    /** Starts serving at once. */
    StandInProvider(int port, Map<String, String> users, TimeSource time) {
        this.users = users;
        this.keys = new StandInKeys(time);
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port), 256);
        } catch (IOException e) {
            throw Values.bad("devservices.port", "is " + port + ", which cannot be used (" + e.getMessage() + ")", "0");
        }
        route(server, "GET", "/api/redirect/authenticate", this::authenticate);
        route(server, "POST", "/api/redirect/validate", this::validate);
        route(server, "GET", "/sign-in-as", this::signInAs);
        server.setExecutor(threads);
        server.start();
    }

    String url() {
        return "http://" + HOST + ":" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void authenticate(HttpExchange exchange) throws IOException {
        String redirectUri = webUrl(exchange, "redirect_uri");
        String userId = parameter(exchange, "user_id");
        if (userId.isEmpty()) {
            userId = takeNextUser(exchange);
        }
        if (userId.isEmpty()) {
            send(exchange, 200, "text/html", StandInPage.render(redirectUri, users));
            return;
        }
        String typed = parameter(exchange, "username");
        String username = typed.isEmpty() ? users.getOrDefault(userId, userId) : typed;
        // Appended blindly, as the real service may do.
        redirect(
                exchange,
                redirectUri + "?user_id=" + encode(userId) + "&username=" + encode(username) + "&key="
                        + keys.issue(userId));
    }

    private void validate(HttpExchange exchange) throws IOException {
        JsonNode request = json.readTree(exchange.getRequestBody().readNBytes(MAX_BODY_BYTES));
        String userId = request.path("user_id").textValue();
        String key = request.path("key").textValue();
        if (userId == null || key == null) {
            throw new IllegalArgumentException("user_id and key must be strings");
        }
        boolean valid = keys.redeem(userId, key);
        send(
                exchange,
                200,
                "application/json",
                (valid
                                ? json.createObjectNode().put("valid", true).put("user_id", userId)
                                : json.createObjectNode().put("valid", false))
                        .toString());
    }

    /** For the Dev UI: a sign-in must begin at the app, so this notes the user and goes there. */
    private void signInAs(HttpExchange exchange) throws IOException {
        String login = webUrl(exchange, "login");
        exchange.getResponseHeaders()
                .add(
                        "Set-Cookie",
                        NEXT_USER + "=" + encode(parameter(exchange, "user_id"))
                                + "; Path=/; Max-Age=10; HttpOnly; SameSite=Lax");
        redirect(exchange, login);
    }

    private static String takeNextUser(HttpExchange exchange) {
        List<CookieHeader.Cookie> noted = CookieHeader.startingWith(
                NEXT_USER, exchange.getRequestHeaders().getOrDefault("Cookie", List.of()));
        if (noted.isEmpty()) {
            return "";
        }
        exchange.getResponseHeaders().add("Set-Cookie", NEXT_USER + "=; Path=/; Max-Age=0");
        return URLDecoder.decode(noted.get(0).value(), UTF_8);
    }

    private static void route(HttpServer server, String method, String path, HttpHandler handler) {
        server.createContext(path, exchange -> {
            try (exchange) {
                try {
                    if (exchange.getRequestMethod().equals(method)) {
                        handler.handle(exchange);
                    } else {
                        exchange.sendResponseHeaders(405, -1);
                    }
                } catch (IllegalArgumentException | JsonProcessingException e) {
                    send(exchange, 400, "text/plain", String.valueOf(e.getMessage()));
                }
            }
        });
    }

    private static String parameter(HttpExchange exchange, String name) {
        return new QueryStringDecoder(exchange.getRequestURI())
                .parameters()
                .getOrDefault(name, List.of(""))
                .get(0);
    }

    private static String webUrl(HttpExchange exchange, String name) {
        URI url = URI.create(parameter(exchange, name));
        if (!Origins.isWebScheme(url.getScheme())) {
            throw new IllegalArgumentException(name + " must be a full http or https URL");
        }
        return url.toASCIIString();
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    private static void redirect(HttpExchange exchange, String url) throws IOException {
        exchange.getResponseHeaders().add("Location", url);
        exchange.getResponseHeaders().add("Cache-Control", "no-store");
        exchange.sendResponseHeaders(302, -1);
    }

    private static void send(HttpExchange exchange, int status, String type, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", type + "; charset=utf-8");
        exchange.getResponseHeaders().add("Cache-Control", "no-store");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
