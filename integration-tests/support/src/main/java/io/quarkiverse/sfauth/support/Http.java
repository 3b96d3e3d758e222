package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** HTTP/1.1 on a bare socket, because client libraries mend the very requests that tests need to send. */
public final class Http {
    private static final int TIMEOUT_MILLIS = 60_000;

    private Http() {}

    /** Sends the target and header lines exactly as given, to that port of the loopback address. */
    public static Answer exchange(int port, String method, String target, List<String> headers, String body) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(TIMEOUT_MILLIS);
            write(socket.getOutputStream(), method, target, headers, body);
            return read(new BufferedInputStream(socket.getInputStream()), method);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(OutputStream out, String method, String target, List<String> headers, String body)
            throws IOException {
        StringBuilder request = new StringBuilder(method + " " + target + " HTTP/1.1\r\n");
        headers.forEach(line -> request.append(line).append("\r\n"));
        if (!body.isEmpty() || method.equals("POST")) {
            request.append("Content-Length: ")
                    .append(body.getBytes(UTF_8).length)
                    .append("\r\n");
        }
        out.write(request.append("\r\n").append(body).toString().getBytes(UTF_8));
    }

    public static Answer read(InputStream in, String method) throws IOException {
        int status = Integer.parseInt(line(in).substring(9, 12));
        Map<String, List<String>> headers = headers(in);
        boolean bodiless = method.equals("HEAD") || status == 101 || status == 204 || status == 304;
        return new Answer(status, headers, bodiless ? "" : body(in, headers));
    }

    static Map<String, List<String>> headers(InputStream in) throws IOException {
        Map<String, List<String>> headers = new LinkedHashMap<>();
        for (String line = line(in); !line.isEmpty(); line = line(in)) {
            int colon = line.indexOf(':');
            headers.computeIfAbsent(line.substring(0, colon).toLowerCase(Locale.ROOT), name -> new ArrayList<>())
                    .add(line.substring(colon + 1).trim());
        }
        return headers;
    }

    static String body(InputStream in, Map<String, List<String>> headers) throws IOException {
        if (!headers.containsKey("transfer-encoding")) {
            return new String(
                    in.readNBytes(Integer.parseInt(
                            headers.getOrDefault("content-length", List.of("0")).get(0))),
                    UTF_8);
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        int size;
        do {
            size = Integer.parseInt(line(in), 16);
            body.writeBytes(in.readNBytes(size));
            line(in);
        } while (size > 0);
        return body.toString(UTF_8);
    }

    public static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException();
            }
            line.append((char) c);
        }
        return line.toString().stripTrailing();
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
