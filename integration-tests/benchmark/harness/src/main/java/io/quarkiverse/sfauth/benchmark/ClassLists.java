package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the lists of classes that the extension loads ahead, from what an app without the lists loads. */
final class ClassLists {
    private static final String START = "io/quarkiverse/sfauth/runtime/warmup/start-classes.txt";
    private static final String SIGN_IN = "io/quarkiverse/sfauth/runtime/warmup/sign-in-classes.txt";
    private static final Pattern LOADED = Pattern.compile("(?m)^([\\w.]+)\\.([\\w$]+) source: (?:jrt:|file:\\S+/lib/)");

    private ClassLists() {}

    static void run() throws IOException {
        Path log = Path.of("target", "classes.log");

        try (Server server =
                Server.start("classes", withoutTheLists(), List.of("-Xlog:class+load:file=" + log + ":none"))) {
            // Several times what the rehearsal takes.
            Waits.pause(Duration.ofSeconds(5));
            String before = Files.readString(log);
            write(START, before.substring(before.indexOf(".SfAuthRecorder ")), "io\\.(netty|vertx|quarkiverse)\\..*");
            try (Browser browser = new Browser(server.port())) {
                if (!browser.isSignedIn(SignIn.sfAuth(browser, 0), 0)) {
                    throw new AssertionError("The user is not signed in");
                }
            }
            write(SIGN_IN, Files.readString(log).substring(before.length()), ".*");
        }
    }

    private static void write(String list, String log, String packages) throws IOException {
        Map<String, Set<String>> byPackage = new TreeMap<>();
        LOADED.matcher(log)
                .results()
                .filter(found -> found.group(1).matches(packages))
                .forEach(found -> byPackage
                        .computeIfAbsent(found.group(1), name -> new TreeSet<>())
                        .add(found.group(2)));
        List<String> lines = new ArrayList<>(List.of("# Written by the benchmark harness, with -Dbenchmark=classes."));
        byPackage.forEach((name, classes) -> lines.add(name + " " + String.join(" ", classes)));
        Files.write(Path.of("../../../runtime/src/main/resources", list), lines);
    }

    /** A copy of the memory app. */
    private static Path withoutTheLists() throws IOException {
        Path jar = Server.jarOf("memory");
        Path app = Objects.requireNonNull(jar.getParent());
        Path copy = Files.createTempDirectory(Path.of("target"), "app");
        try (Stream<Path> files = Files.walk(app)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = copy.resolve(app.relativize(file));
                Files.createDirectories(target.getParent());
                Files.copy(file, target);
                if (target.getFileName().toString().startsWith("io.quarkiverse.sfauth.")) {
                    try (FileSystem zip = FileSystems.newFileSystem(target)) {
                        Files.deleteIfExists(zip.getPath(START));
                        Files.deleteIfExists(zip.getPath(SIGN_IN));
                    }
                }
            }
        }
        return copy.resolve(jar.getFileName());
    }
}
