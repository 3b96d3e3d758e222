package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Http;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Loads one app's endpoint with prebuilt requests, one for each session. */
final class Wrk {
    static final int CONNECTIONS = 32;

    private static final Pattern RESULT = Pattern.compile("RESULT (\\d+) (\\d+) (\\d+) (\\d+) (\\d+)");

    record Result(long requests, long bytes, long micros, long p99Micros, long errors) {}

    private final int port;
    private final Path script = Path.of("target", "classes", "load.lua");
    private final Path requests;
    private long sent;

    Wrk(Case which, int port, List<String> cookieHeaders) throws IOException {
        this.port = port;
        this.requests = Path.of("target", which + ".requests");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(requests))) {
            for (String cookies : cookieHeaders) {
                Http.write(out, "GET", which.endpoint(), Browser.headers(port, cookies), "");
            }
        }
    }

    static Path executable() {
        return Child.onPath("wrk").orElseThrow(() -> new IllegalStateException("Install wrk, and put it on the PATH"));
    }

    /** Goes on in the rotation where the last run stopped, so that short runs too reach every session. */
    Result run(int seconds) {
        String output = Child.run(new ProcessBuilder(
                executable().toString(),
                "--threads=1",
                "--connections=" + CONNECTIONS,
                "--duration=" + seconds + "s",
                "--timeout=30s",
                "--script=" + script,
                "http://127.0.0.1:" + port,
                "--",
                requests.toString(),
                Long.toString(sent)));
        Matcher found = RESULT.matcher(output);
        if (!found.find()) {
            throw new AssertionError("wrk gave no result:\n" + output);
        }
        long[] numbers = IntStream.rangeClosed(1, 5)
                .mapToLong(group -> Long.parseLong(found.group(group)))
                .toArray();
        sent += numbers[0];
        return new Result(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
    }
}
