package io.quarkiverse.sfauth.support.store;

import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PgBouncer in transaction mode, with so few connections to the server that clients always share them. */
public final class PgBouncer extends SqlServer {
    private final Path program = Programs.need("pgbouncer");
    private final PostgresServer behind;
    private @Nullable Child process;

    public PgBouncer(PostgresServer behind) {
        this.behind = behind;
    }

    @Override
    public void start() {
        try {
            Path file = Files.write(
                    folder.resolve("pgbouncer.ini"),
                    List.of(
                            "[databases]",
                            "postgres = host=127.0.0.1 user=postgres port=" + behind.port(),
                            "[pgbouncer]",
                            "listen_addr = 127.0.0.1",
                            "listen_port = " + port,
                            "unix_socket_dir =",
                            "auth_type = any",
                            "pool_mode = transaction",
                            "default_pool_size = 2",
                            "server_round_robin = 1",
                            "ignore_startup_parameters = extra_float_digits",
                            // It refuses to run as root.
                            System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
            Child started = new Child(new ProcessBuilder(program.toString(), file.toString()));
            process = started;
            started.waitUntil("PgBouncer listens", () -> Child.isListening(port));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String url(int through) {
        return behind.url(through);
    }

    @Override
    protected List<ProcessHandle> processes() {
        return process == null ? List.of() : List.of(process.handle());
    }
}
