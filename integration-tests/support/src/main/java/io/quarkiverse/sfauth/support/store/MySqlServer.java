package io.quarkiverse.sfauth.support.store;

import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Programs;
import io.quarkiverse.sfauth.support.Waits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** MariaDB or MySQL, from PATH. The app's user has rights on its own database alone. */
public final class MySqlServer extends SqlServer {
    /** As {@code db-kind} and JDBC URLs name it. */
    public final String kind;

    private final Path program;
    private final List<String> options = new ArrayList<>();
    private @Nullable Child process;

    private MySqlServer(String kind, Path program) {
        this.kind = kind;
        this.program = program;
    }

    public static MySqlServer mariaDb() {
        return new MySqlServer("mariadb", Programs.need("mariadbd"));
    }

    /** Found by a program that only MySQL has, since MariaDB installs a {@code mysqld} too. */
    public static MySqlServer mySql() {
        return new MySqlServer("mysql", Programs.need("ibd2sdi").resolveSibling("mysqld"));
    }

    /** Shuts down cleanly, and starts with further options. */
    public void restartWith(String... more) {
        ask("SHUTDOWN");
        Waits.until("the database has stopped", () -> processes().stream().noneMatch(ProcessHandle::isAlive));
        options.addAll(List.of(more));
        start();
    }

    @Override
    public void start() {
        List<String> common = List.of(
                "--no-defaults",
                "--datadir=" + folder.resolve("data"),
                // A server that starts deletes the temporary tables that it finds, whoever made them.
                "--tmpdir=" + folder,
                "--user=" + System.getProperty("user.name"),
                "--innodb-flush-log-at-trx-commit=2",
                "--loose-innodb-log-file-size=8M");
        boolean first = Files.notExists(folder.resolve("data"));
        if (first) {
            Child.run(
                    kind.equals("mysql")
                            ? command(program, common, "--initialize-insecure")
                            : command(
                                    Programs.need("mariadb-install-db"),
                                    common,
                                    "--auth-root-authentication-method=normal",
                                    "--skip-test-db"));
        }
        ProcessBuilder server = command(
                program,
                common,
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--server-id=" + port,
                "--socket=" + folder.resolve("socket"),
                "--log-bin=log",
                "--sync-binlog=0",
                "--loose-mysqlx=0",
                "--performance-schema=0");
        server.command().addAll(options);
        Child started = new Child(server);
        process = started;
        started.waitUntil("the database is ready", () -> started.output().contains("ready for connections"));
        if (first) {
            Stream.of(
                            "CREATE DATABASE IF NOT EXISTS app",
                            "CREATE USER IF NOT EXISTS app@'127.0.0.1'",
                            "GRANT ALL ON app.* TO app@'127.0.0.1'")
                    .forEach(this::ask);
        }
    }

    @Override
    public String url(int through) {
        return "jdbc:" + kind + "://127.0.0.1:" + through + "/app?user=app";
    }

    @Override
    protected String adminUrl() {
        return "jdbc:" + kind + "://127.0.0.1:" + port + "/?user=root";
    }

    @Override
    protected List<ProcessHandle> processes() {
        return process == null ? List.of() : List.of(process.handle());
    }

    private static ProcessBuilder command(Path program, List<String> common, String... more) {
        return new ProcessBuilder(Stream.of(List.of(program.toString()), common, List.of(more))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }
}
