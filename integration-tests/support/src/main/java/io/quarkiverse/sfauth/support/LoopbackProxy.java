package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** An HTTP proxy that asks for a user and password, and tunnels only to ports of the loopback address. */
public final class LoopbackProxy implements AutoCloseable {
    public static final String PASSWORD = "pr0xy:pass@word";

    private final ServerSocket server = new ServerSocket(0, 16, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Integer> answers = new CopyOnWriteArrayList<>();

    public LoopbackProxy() throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    Socket near = server.accept();
                    threads.execute(() -> serve(near));
                }
            } catch (IOException closed) {
                // The test is over.
            }
        });
    }

    /** The options that send a JVM's https calls here, even those to {@code localhost}, and then the given ones. */
    public String[] options(String... more) {
        return Stream.concat(
                        Stream.of(
                                "-Dhttps.proxyHost=127.0.0.1",
                                "-Dhttps.proxyPort=" + server.getLocalPort(),
                                "-Dhttp.nonProxyHosts=",
                                "-Dhttps.proxyUser=ann",
                                "-Dhttps.proxyPassword=" + PASSWORD),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    /** The status that each request got. */
    public List<Integer> answers() {
        return List.copyOf(answers);
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }

    private void serve(Socket near) {
        try (near) {
            String target = Http.line(near.getInputStream()).split(" ", -1)[1];
            String expected = "Basic " + Base64.getEncoder().encodeToString(("ann:" + PASSWORD).getBytes(UTF_8));
            boolean known =
                    List.of(expected).equals(Http.headers(near.getInputStream()).get("proxy-authorization"));
            answers.add(known ? 200 : 407);
            if (!known) {
                near.getOutputStream().write("HTTP/1.1 407 Who is it\r\nContent-Length: 0\r\n\r\n".getBytes(UTF_8));
                return;
            }
            int port = Integer.parseInt(target.substring(target.lastIndexOf(':') + 1));
            try (Socket far = new Socket(InetAddress.getLoopbackAddress(), port)) {
                near.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
                threads.execute(() -> copy(far, near));
                copy(near, far);
            }
        } catch (IOException closed) {
            // The client has hung up.
        }
    }

    private static void copy(Socket from, Socket to) {
        try {
            from.getInputStream().transferTo(to.getOutputStream());
            to.shutdownOutput();
        } catch (IOException closed) {
            // One side has hung up.
        }
    }
}
