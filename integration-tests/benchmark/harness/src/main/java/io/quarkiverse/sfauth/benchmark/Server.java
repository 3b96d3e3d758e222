package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** An app's production jar in a JVM of its own, and what can be measured of it from outside. */
record Server(App app) implements AutoCloseable {
    static Server start(String name, String module, List<String> options) {
        return start(name, jarOf(module), options);
    }

    static Path jarOf(String module) {
        Path jar = Path.of("..", module, "target", "quarkus-app", "quarkus-run.jar");
        if (!Files.exists(jar)) {
            throw new IllegalStateException("The " + module + " app has not been built. Run with -Dbenchmark first");
        }
        return jar;
    }

    /** The options in {@code benchmark.jvm-options} come last, and so win. */
    static Server start(String name, Path artifact, List<String> options) {
        List<String> all = new ArrayList<>(options);
        all.add("-Dquarkus.log.category.\"io.quarkiverse.sfauth.audit\".level=WARN");
        // Renewal falls due at a quarter of this. wrk never takes the new cookie, so every request would then renew.
        all.add("-Dquarkus.sf-auth.session.idle-timeout=24H");
        Options.words("jvm-options").forEach(option -> all.add(option.replace("{case}", name)));
        return new Server(App.start(artifact, all.toArray(String[]::new)));
    }

    int port() {
        return app.port();
    }

    String log() {
        return app.process().output();
    }

    /** As Quarkus reports it. */
    double startSeconds() {
        return sum(log(), "started in ([\\d.]+)s");
    }

    /** User and system time of all threads, the collector's and the compiler's among them. */
    Duration cpuTime() {
        return app.process().handle().info().totalCpuDuration().orElseThrow();
    }

    double residentMegabytes() {
        return sum(Child.run(new ProcessBuilder("ps", "-o", "rss=", "-p", pid())), "(\\d+)") / 1024;
    }

    double heapMegabytesAfterFullGc() {
        jcmd("GC.run");
        // One line for each generation, with collectors that report them apart.
        return sum(jcmd("GC.heap_info"), "total \\d+K, used (\\d+)K") / 1024;
    }

    private String jcmd(String command) {
        return Child.run(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(), pid(), command));
    }

    private String pid() {
        return Long.toString(app.process().handle().pid());
    }

    private static double sum(String text, String regex) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(found -> Double.parseDouble(found.group(1)))
                .reduce(Double::sum)
                .orElseThrow(() -> new AssertionError("Found no " + regex + " in:\n" + text));
    }

    @Override
    public void close() {
        app.close();
    }
}
