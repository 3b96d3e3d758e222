package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.Waits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** One kept-alive connection to an app. A new one for each request would use up the loopback address's ports. */
final class Browser implements AutoCloseable {
    static final String ENDPOINT = "/me";

    private static final String OTHER_COOKIES =
            "_ga=GA1.1.1402857391.1766570000; theme=dark; lang=en-GB; consent=necessary%2Cstatistics";
    private static final int CLIENTS = 16;
    private static final int TIMEOUT_MILLIS = 60_000;

    interface Task {
        void run(Browser browser, int user) throws IOException;
    }

    private final Socket socket;
    private final InputStream in;
    private final OutputStream out;

    Browser(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        in = new BufferedInputStream(socket.getInputStream());
        out = socket.getOutputStream();
    }

    /** Runs the task once for each user, on several connections at a time, and stops at the first failure. */
    static void forEachUser(int port, int users, Task task) {
        AtomicInteger next = new AtomicInteger();
        Waits.together(Math.min(CLIENTS, users), unused -> {
            try (Browser browser = new Browser(port)) {
                for (int user = next.getAndIncrement(); user < users; user = next.getAndIncrement()) {
                    task.run(browser, user);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                next.set(users);
            }
        });
    }

    /** In place of cookies there may be a whole {@code Authorization} line. */
    static List<String> headers(int port, String cookies) {
        List<String> lines =
                new ArrayList<>(List.of("Host: localhost:" + port, "User-Agent: " + Users.AGENT, "Accept: */*"));
        lines.add(
                cookies.startsWith("Authorization: ")
                        ? cookies
                        : "Cookie: " + OTHER_COOKIES + (cookies.isEmpty() ? "" : "; " + cookies));
        return lines;
    }

    /** The URL's origin, if it has one, is left out: every request goes to this app. */
    Answer get(String url, String cookies) throws IOException {
        String target = url.startsWith("/") ? url : url.substring(url.indexOf('/', "https://".length()));
        Http.write(out, "GET", target, headers(socket.getPort(), cookies), "");
        return Http.read(in, "GET");
    }

    Answer post(String target, String cookies, String form) throws IOException {
        List<String> lines = new ArrayList<>(headers(socket.getPort(), cookies));
        lines.add("Content-Type: application/x-www-form-urlencoded");
        Http.write(out, "POST", target, lines, form);
        return Http.read(in, "POST");
    }

    /** Whether the endpoint greets this user, and leaves the cookie as it is. */
    boolean isSignedIn(String cookies, int user) throws IOException {
        return greets(get(ENDPOINT, cookies), user);
    }

    static boolean greets(Answer answer, int user) {
        return answer.status() == 200
                && answer.body().equals(Users.name(user))
                && answer.setCookies().isEmpty();
    }

    boolean isRefused(String cookies) throws IOException {
        return refuses(get(ENDPOINT, cookies));
    }

    static boolean refuses(Answer answer) {
        return answer.status() == 302 || answer.status() == 401;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
