package io.quarkiverse.sfauth.packaged.model;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Http;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A running app, as the test reaches it. */
record Node(String name, int port) {
    /** Sends a request now, and gives the means to wait for its response. */
    Supplier<Answer> send(String method, String target, Map<String, String> cookies) {
        String cookie = cookies.entrySet().stream()
                .map(one -> one.getKey() + "=" + one.getValue())
                .collect(Collectors.joining("; ", "Cookie: ", ""));
        String host = "Host: localhost:" + port;
        try {
            Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
            socket.setSoTimeout(60_000);
            // A long run would use up the ports, if each closed connection kept its own for a minute.
            socket.setSoLinger(true, 0);
            Http.write(
                    socket.getOutputStream(),
                    method,
                    target,
                    cookies.isEmpty() ? List.of(host) : List.of(host, cookie),
                    "");
            return () -> read(socket, method);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Calls one of {@link ModelEndpoints}, which may fail. */
    Answer attempt(String control) {
        return send("POST", "/model/" + control, Map.of()).get();
    }

    String control(String control) {
        Answer answer = attempt(control);
        if (answer.status() >= 300) {
            throw new IllegalStateException(name + " answered " + control + " with " + answer);
        }
        return answer.body();
    }

    private static Answer read(Socket socket, String method) {
        try (socket) {
            return Http.read(new BufferedInputStream(socket.getInputStream()), method);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
