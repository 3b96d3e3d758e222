package io.quarkiverse.sfauth.support.store;

import io.quarkiverse.sfauth.support.Child;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** The network, and the name, between an app and a loopback server. */
public final class Relay implements AutoCloseable {
    private final ServerSocket server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicInteger era = new AtomicInteger();
    private final String victim;
    private volatile int target;
    private volatile boolean cut;

    public Relay(int target) {
        this(target, "127.0.0.1");
    }

    /** Faults hit only the connections that come from that address. */
    public Relay(int target, String victim) {
        this.target = target;
        this.victim = victim;
        try {
            this.server = new ServerSocket(Child.freePort(), 128, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        threads.execute(this::accept);
    }

    public int port() {
        return server.getLocalPort();
    }

    /** As when DNS changes: open connections stay where they are. */
    public void pointTo(int port) {
        target = port;
    }

    /** As a firewall does: the open connections never again answer or close. */
    public void forget() {
        era.incrementAndGet();
    }

    /** The same befalls every connection that is made before {@link #mend}. */
    public void cut() {
        cut = true;
        forget();
    }

    public void mend() {
        cut = false;
    }

    @Override
    public void close() {
        shut(server);
        sockets.forEach(this::shut);
        threads.shutdownNow();
    }

    private void accept() {
        try {
            while (true) {
                Socket near = server.accept();
                sockets.add(near);
                boolean spared = !near.getInetAddress().getHostAddress().equals(victim);
                int born = era.get();
                if (spared || !cut) {
                    join(near, () -> spared || born == era.get());
                }
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void join(Socket near, BooleanSupplier carries) {
        try {
            Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
            sockets.add(far);
            threads.execute(() -> copy(near, far, carries));
            threads.execute(() -> copy(far, near, carries));
        } catch (IOException refused) {
            shut(near);
        }
    }

    private void copy(Socket from, Socket to, BooleanSupplier carries) {
        try {
            to.setTcpNoDelay(true);
            byte[] chunk = new byte[16_384];
            for (int size = from.getInputStream().read(chunk);
                    size > 0;
                    size = from.getInputStream().read(chunk)) {
                if (carries.getAsBoolean()) {
                    to.getOutputStream().write(chunk, 0, size);
                }
            }
        } catch (IOException closed) {
            // One side has hung up.
        }
        shut(from);
        if (carries.getAsBoolean()) {
            shut(to);
        }
    }

    private void shut(Closeable socket) {
        sockets.removeIf(socket::equals);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
