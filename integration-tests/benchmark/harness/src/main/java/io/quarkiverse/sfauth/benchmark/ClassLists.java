package io.quarkiverse.sfauth.benchmark;

import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the lists of classes that the extension loads ahead, from what an app without the lists loads. */
final class ClassLists {
    private static final String START = "io/quarkiverse/sfauth/runtime/warmup/start-classes.txt";
    private static final String SIGN_IN = "io/quarkiverse/sfauth/runtime/warmup/sign-in-classes.txt";
    private static final Pattern LOADED = Pattern.compile("(?m)^([\\w.$]+) source: (?:jrt:|file:\\S+/lib/)");
    private static final Pattern INITIALIZED = Pattern.compile("Initializing '([\\w/$]+)'");

    private ClassLists() {}

    static void run() throws IOException {
        Path loads = Path.of("target", "class-loads.log");
        Path inits = Path.of("target", "class-inits.log");
        List<String> options =
                List.of("-Xlog:class+load:file=" + loads + ":none", "-Xlog:class+init:file=" + inits + ":none");

        try (Server server = Server.start("classes", withoutTheLists(), options)) {
            // Several times what the rehearsal takes.
            Waits.pause(Duration.ofSeconds(5));
            String before = Files.readString(loads);
            Set<String> loaded = Set.copyOf(found(LOADED, before));
            write(START, usedLateInTheStart(inits).filter(loaded::contains));
            try (Browser browser = new Browser(server.port())) {
                if (!browser.isSignedIn(SignIn.sfAuth(browser, 0), 0)) {
                    throw new AssertionError("The user is not signed in");
                }
            }
            String since = Files.readString(loads).substring(before.length());
            write(
                    SIGN_IN,
                    found(LOADED, since).stream()
                            .sorted(Comparator.comparing(ClassLists::packageOf)
                                    .thenComparing(Comparator.naturalOrder())));
        }
    }

    /**
     * In the order of first use, from when the beans are registered until the server listens. The spare core thus stays ahead
     * of the main thread, and links nothing that the start would not have linked.
     */
    private static Stream<String> usedLateInTheStart(Path inits) throws IOException {
        String log = Files.readString(inits);
        int end = log.indexOf("'io/quarkus/vertx/http/HttpServerStart'");
        return found(INITIALIZED, log.substring(log.lastIndexOf("_Bean'", end), end)).stream()
                .map(name -> name.replace('/', '.'));
    }

    private static List<String> found(Pattern pattern, String log) {
        return pattern.matcher(log).results().map(match -> match.group(1)).toList();
    }

    private static void write(String list, Stream<String> names) throws IOException {
        StringBuilder text = new StringBuilder("# Written by the benchmark harness, with -Dbenchmark=classes.");
        String current = "";
        for (String name : names.toList()) {
            if (!packageOf(name).equals(current)) {
                current = packageOf(name);
                text.append('\n').append(current);
            }
            text.append(' ').append(name.substring(current.length() + 1));
        }
        Files.writeString(Path.of("../../../runtime/src/main/resources", list), text.append('\n'));
    }

    private static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('.'));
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
