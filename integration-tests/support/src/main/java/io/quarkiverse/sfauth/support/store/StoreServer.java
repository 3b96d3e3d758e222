package io.quarkiverse.sfauth.support.store;

import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Waits;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A real store on the loopback address, which a test can kill, freeze and bring back with its data. */
public abstract class StoreServer implements AutoCloseable {
    protected final int port = Child.freePort();

    protected final Path folder;

    protected StoreServer() {
        try {
            folder = Files.createTempDirectory("sf-auth-store");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts the server, or starts it again after {@link #kill}. */
    public abstract void start();

    /** The options that point an app's default client or datasource here. */
    public List<String> appOptions() {
        return appOptions(port);
    }

    /** The same, through another port. */
    public abstract List<String> appOptions(int through);

    public String url() {
        return url(port);
    }

    public abstract String url(int through);

    public int port() {
        return port;
    }

    /** The server's processes, the first one first. None if it has not been started. */
    protected abstract List<ProcessHandle> processes();

    /** Of the processes that it has now. */
    public Duration cpuTime() {
        return processes().stream()
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    public void kill() {
        List<ProcessHandle> processes = processes();
        processes.forEach(ProcessHandle::destroyForcibly);
        Waits.until("the store has died", () -> processes.stream().noneMatch(ProcessHandle::isAlive));
    }

    /** The server keeps its connections, and answers none. */
    public void freeze() {
        signal("STOP");
    }

    public void thaw() {
        signal("CONT");
    }

    public void restart() {
        kill();
        start();
    }

    @Override
    public void close() {
        kill();
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void signal(String name) {
        // One that has just ended by itself needs no signal.
        processes()
                .forEach(process ->
                        Child.run(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid() + " || true")));
    }
}
