package io.quarkiverse.sfauth.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An event stream or a WebSocket on a bare socket, which stays open until one side ends it. */
public final class Held implements AutoCloseable {
    public static final List<String> UPGRADE = List.of(
            "Connection: Upgrade",
            "Upgrade: websocket",
            "Sec-WebSocket-Version: 13",
            "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==");

    private static final int CLOSE_FRAME = 0x88;

    private final Socket socket;
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private final int status;
    private boolean ended;

    private Held(Client client, String path, List<String> more) {
        List<String> headers = new ArrayList<>(more);
        headers.addAll(List.of("Host: localhost:" + client.port(), "Cookie: " + client.cookieHeader()));
        try {
            socket = new Socket(InetAddress.getLoopbackAddress(), client.port());
            socket.setSoTimeout(60_000);
            Http.write(socket.getOutputStream(), "GET", path, headers, "");
            status = Http.read(socket.getInputStream(), "HEAD").status();
            socket.setSoTimeout(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns once the response's headers are here. */
    public static Held stream(Client client, String path, String... headers) {
        return new Held(client, path, List.of(headers)).expect(200);
    }

    /** It never answers a close frame, as a client that wants to stay would not. */
    public static Held socket(Client client, String path, String... headers) {
        return new Held(
                        client,
                        path,
                        Stream.concat(UPGRADE.stream(), Stream.of(headers)).toList())
                .expect(101);
    }

    /** Whether the server has hung up. */
    public boolean hasEnded() {
        byte[] chunk = new byte[512];
        try {
            while (!ended) {
                int size = socket.getInputStream().read(chunk);
                ended = size < 0;
                received.write(chunk, 0, Math.max(0, size));
            }
        } catch (SocketTimeoutException stillOpen) {
            return false;
        } catch (IOException reset) {
            ended = true;
        }
        return true;
    }

    public void awaitEnd() {
        Waits.until("the server has hung up", this::hasEnded);
    }

    /** The status in the close frame of a socket that got nothing else, or 0. */
    public int closeCode() {
        ByteBuffer frame = ByteBuffer.wrap(received.toByteArray());
        return frame.limit() >= 4 && Byte.toUnsignedInt(frame.get(0)) == CLOSE_FRAME ? frame.getShort(2) : 0;
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Held expect(int expected) {
        if (status != expected) {
            close();
            throw new AssertionError("Expected " + expected + ", but got " + status);
        }
        return this;
    }
}
