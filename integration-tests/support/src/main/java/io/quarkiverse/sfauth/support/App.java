package io.quarkiverse.sfauth.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A packaged app, as a jar or a native executable, running in production mode against the loopback provider. */
public record App(Child process, int port) implements AutoCloseable {
    public static final String KEY = "a-key-for-tests-only-0123456789-abcdefghij";

    /** Starts it and waits until it serves. Options are given as on the {@code java} command line. */
    public static App start(Path artifact, String... options) {
        int port = Child.freePort();
        List<String> all = new ArrayList<>(
                List.of("-Dquarkus.http.port=" + port, "-Dquarkus.sf-auth.session.encryption-keys=" + KEY));
        all.addAll(List.of(options));
        Child process = launch(artifact, all);
        process.waitUntil("the app has started", () -> process.output().contains("Installed features"));
        return new App(process, port);
    }

    /** Starts it with no key, and does not wait. */
    public static Child launch(Path artifact, List<String> options) {
        boolean jar = artifact.toString().endsWith(".jar");
        List<String> command = new ArrayList<>();
        command.add(
                jar ? Path.of(System.getProperty("java.home"), "bin", "java").toString() : artifact.toString());
        command.add("-Dquarkus.http.host=127.0.0.1");
        command.add("-Dquarkus.sf-auth.base-url=" + LoopbackProvider.url());
        command.addAll(options);
        if (jar) {
            command.addAll(List.of("-jar", artifact.toAbsolutePath().toString()));
        }
        return new Child(new ProcessBuilder(command));
    }

    public Client client() {
        return new Client(port);
    }

    @Override
    public void close() {
        process.close();
    }
}
