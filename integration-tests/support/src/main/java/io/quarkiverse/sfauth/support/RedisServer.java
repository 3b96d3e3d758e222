package io.quarkiverse.sfauth.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import redis.embedded.core.ExecutableProvider;

/** Redis, from the binary that embedded-redis ships. */
public final class RedisServer extends StoreServer {
    private final List<String> options;
    private @Nullable Child process;

    public RedisServer(String... options) {
        this.options = List.of(options);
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
