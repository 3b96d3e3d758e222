package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A provider that behaves as each key tells it to. There is one for each JVM, reached only over HTTP, because Quarkus
 * tests load this class several times.
 */
public final class LoopbackProvider {
    /** What the provider does when it is asked about a key made by {@link #key}. */
    public enum Fault {
        HANG,
        TRICKLE,
        RESET,
        GARBAGE,
        ENDLESS;

        public String key() {
            return name() + "." + UUID.randomUUID();
        }
    }

    private static final String PORT_PROPERTY = "sf-auth.test.provider-port";

    private final Map<String, AtomicInteger> calls = new ConcurrentHashMap<>();
    private final ObjectMapper json = new ObjectMapper();

    private LoopbackProvider() {}

    /** Its address, on another site than an app on {@code localhost}. */
    public static String url() {
        return "http://127.0.0.1:" + port();
    }

    /** A key that is valid once, for that user. */
    public static String keyFor(String userId) {
        return "GOOD." + UUID.randomUUID() + "." + userId.hashCode();
    }

    public static String callback(String callbackUrl, String userId, String username, String key) {
        return callbackUrl + "?user_id=" + Http.encode(userId) + "&username=" + Http.encode(username) + "&key="
                + Http.encode(key);
    }

    /** The end of a callback URL that ties it to one sign-in, with its slash. */
    public static String nonceOf(String callbackUrl) {
        String nonce = callbackUrl.substring(callbackUrl.lastIndexOf('/'));
        if (!nonce.matches("/[\\w-]{22}")) {
            throw new AssertionError("Expected a nonce at the end of " + callbackUrl);
        }
        return nonce;
    }

    public static String withoutNonce(String callbackUrl) {
        return callbackUrl.replace(nonceOf(callbackUrl), "");
    }

    /** How often the key has been sent here. */
    public static int calls(String key) {
        return Integer.parseInt(new Client(port()).get("/calls/" + key).body());
    }

    private static synchronized int port() {
        if (Integer.getInteger(PORT_PROPERTY) == null) {
            System.setProperty(PORT_PROPERTY, Integer.toString(new LoopbackProvider().listen()));
        }
        return Integer.getInteger(PORT_PROPERTY);
    }

    private int listen() {
        ExecutorService threads = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "loopback-provider");
            thread.setDaemon(true);
            return thread;
        });
        try {
            ServerSocket server = new ServerSocket(0, 1024, InetAddress.getLoopbackAddress());
            threads.execute(() -> {
                try {
                    while (true) {
                        Socket socket = server.accept();
                        threads.execute(() -> serve(socket));
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            return server.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void serve(Socket socket) {
        try (socket) {
            socket.setSoTimeout(120_000);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            String target = Http.line(in).split(" ", -1)[1];
            Map<String, List<String>> headers = Http.headers(in);
            String body = Http.body(in, headers);
            if (target.equals("/api/redirect/validate")) {
                validate(socket, json.readTree(body), headers);
            } else if (target.startsWith("/calls/")) {
                reply(
                        socket,
                        "text/plain",
                        counter(target.substring("/calls/".length())).toString());
            } else {
                reply(socket, "text/html", page(target));
            }
            // Like a server that has dropped an idle connection unannounced: whoever reuses this one gets a reset.
            if (target.equals("/api/redirect/validate")
                    && !headers.getOrDefault("connection", List.of()).contains("close")
                    && in.read() >= 0) {
                socket.setSoLinger(true, 0);
            }
        } catch (IOException | InterruptedException expected) {
            // The client has hung up, as it should on most faults.
        }
    }

    private void validate(Socket socket, JsonNode request, Map<String, List<String>> headers)
            throws IOException, InterruptedException {
        String key = request.path("key").asText();
        String userId = request.path("user_id").asText();
        boolean first = counter(key).incrementAndGet() == 1;
        String yes = json.createObjectNode()
                .put("valid", true)
                .put("user_id", userId)
                .toString();
        OutputStream out = socket.getOutputStream();
        switch (key.split("\\.", 2)[0]) {
            case "HANG" -> socket.getInputStream().transferTo(OutputStream.nullOutputStream());
            case "GARBAGE" -> out.write(("\0\1 not HTTP " + key + "\r\n\r\n" + yes).getBytes(UTF_8));
            case "RESET" -> {
                socket.setSoLinger(true, 0);
                socket.close();
            }
            case "TRICKLE" -> {
                out.write(("HTTP/1.1 200 OK\r\nContent-Length: 9999\r\n\r\n" + yes).getBytes(UTF_8));
                for (int i = 0; i < 1000; i++) {
                    out.write(' ');
                    Thread.sleep(100);
                }
            }
            case "ENDLESS" -> {
                out.write(("HTTP/1.1 200 OK\r\nContent-Length: 999999999999\r\n\r\n" + yes).getBytes(UTF_8));
                byte[] spaces = " ".repeat(1 << 16).getBytes(UTF_8);
                for (int i = 0; i < 1 << 14; i++) {
                    out.write(spaces);
                }
            }
            default -> {
                boolean plain = request.size() == 2
                        && Stream.of("authorization", "traceparent", "baggage").noneMatch(headers::containsKey);
                boolean valid = first && plain && key.startsWith("GOOD.") && key.endsWith("." + userId.hashCode());
                reply(socket, "application/json", valid ? yes : "{\"valid\":false}");
            }
        }
    }

    /** For a real browser: a link for each of two users. */
    private static String page(String target) {
        String callbackUrl = URLDecoder.decode(target.substring(target.indexOf('=') + 1), UTF_8);
        return Stream.of("1:Alice", "2:Bob")
                .map(user -> user.split(":", 2))
                .map(user -> "<p><a href=\""
                        + callback(callbackUrl, user[0], user[1], keyFor(user[0]))
                                .replace("\"", "%22") + "\">" + user[1] + "</a>")
                .collect(Collectors.joining("", "<!doctype html><title>Provider</title>", ""));
    }

    private AtomicInteger counter(String key) {
        return calls.computeIfAbsent(key, unused -> new AtomicInteger());
    }

    private static void reply(Socket socket, String type, String body) throws IOException {
        String head = "HTTP/1.1 200 OK\r\nContent-Type: " + type + "\r\nContent-Length: " + body.getBytes(UTF_8).length
                + (type.equals("application/json") ? "" : "\r\nConnection: close");
        socket.getOutputStream().write((head + "\r\n\r\n" + body).getBytes(UTF_8));
    }
}
