package io.quarkiverse.sfauth.support.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.Waits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import redis.embedded.core.ExecutableProvider;

/** Redis: the one on PATH, or else the one that embedded-redis ships. */
public final class RedisServer extends StoreServer {
    private final List<String> settings;
    private @Nullable Child process;

    /** Takes lines of {@code redis.conf}. With a {@code sentinel} line, it is a sentinel. */
    public RedisServer(String... settings) {
        this.settings = new ArrayList<>(List.of(settings));
    }

    /** The answer to a command, with a space between the items of a list. An error begins with a minus. */
    public static String ask(int port, String command) {
        for (int attempt = 1; ; attempt++) {
            try {
                return askOnce(port, command);
            } catch (IOException e) {
                // Sentinel drops a server's clients when it changes its role.
                if (attempt == 3) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    private static String askOnce(int port, String command) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write((command + "\r\n").getBytes(UTF_8));
            return read(new BufferedInputStream(socket.getInputStream()));
        }
    }

    public String ask(String command) {
        return ask(port, command);
    }

    /** Repeats a command until Redis accepts it. */
    public void insist(String command) {
        Waits.until("Redis accepts " + command, () -> !ask(command).startsWith("-"));
    }

    public boolean isPrimary() {
        return ask("ROLE").startsWith("master");
    }

    public boolean isReplicating() {
        return ask("INFO replication").contains("master_link_status:up");
    }

    /** Adds a line before the first start. */
    public void configure(String setting) {
        settings.add(setting);
    }

    @Override
    public void start() {
        boolean sentinel = settings.stream().anyMatch(line -> line.startsWith("sentinel "));
        try {
            // Redis writes its role into this file, so a restart keeps it.
            Path file = folder.resolve("redis.conf");
            if (Files.notExists(file)) {
                List<String> lines = new ArrayList<>(List.of("bind 127.0.0.1", "port " + port, "dir " + folder));
                if (!sentinel) {
                    lines.addAll(List.of("appendonly yes", "repl-diskless-sync-delay 0"));
                }
                lines.addAll(settings);
                Files.write(file, lines);
            }
            Optional<Path> installed = Child.onPath("redis-server");
            String program = (installed.isPresent()
                            ? installed.get()
                            : ExecutableProvider.newJarResourceProvider().get())
                    .toString();
            Child started = new Child(new ProcessBuilder(
                    sentinel ? List.of(program, file.toString(), "--sentinel") : List.of(program, file.toString())));
            process = started;
            started.waitUntil(
                    "Redis is ready",
                    () -> started.output().contains(sentinel ? "+monitor" : "Ready to accept connections"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String url(int through) {
        return "redis://127.0.0.1:" + through;
    }

    @Override
    public List<String> appOptions(int through) {
        return List.of("-Dquarkus.redis.hosts=" + url(through));
    }

    @Override
    protected List<ProcessHandle> processes() {
        return process == null ? List.of() : List.of(process.handle());
    }

    private static String read(InputStream in) throws IOException {
        String line = Http.line(in);
        String rest = line.substring(1);
        if (line.startsWith("*")) {
            List<String> items = new ArrayList<>();
            for (int left = Integer.parseInt(rest); left > 0; left--) {
                items.add(read(in));
            }
            return String.join(" ", items);
        }
        if (line.startsWith("$")) {
            return rest.equals("-1")
                    ? ""
                    : new String(in.readNBytes(Integer.parseInt(rest) + 2), UTF_8).stripTrailing();
        }
        return line.startsWith("-") ? line : rest;
    }
}
