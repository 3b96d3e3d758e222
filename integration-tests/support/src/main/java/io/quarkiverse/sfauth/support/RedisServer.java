package io.quarkiverse.sfauth.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import redis.embedded.core.ExecutableProvider;

/** Redis, from the binary that embedded-redis ships. */
public final class RedisServer extends StoreServer {
    private final List<String> options;
    private @Nullable Child process;

    public RedisServer(String... options) {
        this.options = List.of(options);
    }

    /** A started cluster whose one node holds every slot. */
    public static RedisServer oneNodeCluster(String... options) {
        RedisServer server = new RedisServer(Stream.concat(
                        Stream.of("--cluster-enabled", "yes", "--cluster-announce-ip", "127.0.0.1"), Stream.of(options))
                .toArray(String[]::new));
        server.start();
        ask(
                server.port,
                IntStream.range(0, 8192)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ", "CLUSTER ADDSLOTS ", "")));
        ask(
                server.port,
                IntStream.range(8192, 16384)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ", "CLUSTER ADDSLOTS ", "")));
        Waits.until("the cluster is up", () -> ask(server.port, "EXISTS any").equals(":0"));
        return server;
    }

    /** The first line of the answer to a command. */
    public static String ask(int port, String command) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write((command + "\r\n").getBytes(UTF_8));
            return Http.line(socket.getInputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void start() {
        try {
            List<String> command = new ArrayList<>(List.of(
                    ExecutableProvider.newJarResourceProvider().get().toString(),
                    "--bind",
                    "127.0.0.1",
                    "--port",
                    "" + port,
                    "--dir",
                    folder.toString(),
                    "--appendonly",
                    "yes"));
            command.addAll(options);
            Child started = new Child(new ProcessBuilder(command));
            process = started;
            started.waitUntil("Redis is ready", () -> started.output().contains("Ready to accept connections"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String url() {
        return "redis://127.0.0.1:" + port;
    }

    @Override
    public List<String> appOptions() {
        return List.of("-Dquarkus.redis.hosts=" + url());
    }

    @Override
    protected List<ProcessHandle> processes() {
        return process == null ? List.of() : List.of(process.handle());
    }
}
