package io.quarkiverse.sfauth.browser;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Another port for an app, and so a new origin with nothing cached. It holds back each response with
 * {@code Clear-Site-Data} until it is released, as Chromium does while it walks its cache.
 */
final class Relay implements AutoCloseable {
    private static final Pattern CLEARING = Pattern.compile("(?im)^Clear-Site-Data:");

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CountDownLatch released = new CountDownLatch(1);
    private final AtomicInteger clearings = new AtomicInteger();
    private volatile String header = "";

    Relay(int appPort) throws IOException {
        threads.execute(() -> accept(appPort));
    }

    private void accept(int appPort) {
        try {
            while (true) {
                Socket browser = server.accept();
                Socket app = new Socket(InetAddress.getLoopbackAddress(), appPort);
                threads.execute(() -> copy(browser, app, UnaryOperator.identity()));
                threads.execute(() -> copy(app, browser, this::onResponse));
            }
        } catch (IOException closed) {
            // The tests are over.
        }
    }

    int port() {
        return server.getLocalPort();
    }

    /** Adds that header line to every response from now on, as a proxy may. */
    void add(String line) {
        header = line + "\r\n";
    }

    /** How many responses with {@code Clear-Site-Data} the app has sent. */
    int clearings() {
        return clearings.get();
    }

    void release() {
        released.countDown();
    }

    private String onResponse(String chunk) {
        if (CLEARING.matcher(chunk).find()) {
            clearings.incrementAndGet();
            try {
                released.await();
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
        }
        return chunk.startsWith("HTTP/1.1 ") ? chunk.replaceFirst("\r\n", "\r\n" + header) : chunk;
    }

    private static void copy(Socket from, Socket to, UnaryOperator<String> filter) {
        try (from;
                to) {
            byte[] buffer = new byte[1 << 16];
            for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
                String chunk = filter.apply(new String(buffer, 0, length, ISO_8859_1));
                to.getOutputStream().write(chunk.getBytes(ISO_8859_1));
            }
        } catch (IOException hungUp) {
            // Browsers drop connections at will.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }
}
