package io.quarkiverse.sfauth.packaged;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between a client and a loopback server, to play a firewall that forgets its connections without a word. */
final class Relay implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 16, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger era = new AtomicInteger();

    Relay(int serverPort) throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    Socket near = server.accept();
                    Socket far = new Socket(InetAddress.getLoopbackAddress(), serverPort);
                    int born = era.get();
                    threads.execute(() -> copy(near, far, born));
                    threads.execute(() -> copy(far, near, born));
                }
            } catch (IOException closed) {
                // The test is over.
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    void silenceOpenConnections() {
        era.incrementAndGet();
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }

    private void copy(Socket from, Socket to, int born) {
        try (from;
                to) {
            byte[] chunk = new byte[4096];
            for (int size = from.getInputStream().read(chunk);
                    size > 0;
                    size = from.getInputStream().read(chunk)) {
                if (born == era.get()) {
                    to.getOutputStream().write(chunk, 0, size);
                }
            }
        } catch (IOException closed) {
            // One side has hung up, and now both have.
        }
    }
}
