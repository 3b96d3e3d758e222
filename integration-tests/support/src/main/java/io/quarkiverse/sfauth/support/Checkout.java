package io.quarkiverse.sfauth.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A built copy of this project. */
public record Checkout(Path root) {
    private static final String RELEASED = "56d298ce59e8625b9c0aee7fa50a0a838521db1d";

    public static final Checkout CURRENT =
            new Checkout(Path.of("../..").toAbsolutePath().normalize());

    /**
     * The last release, taken from git and built once. Nothing is installed, since it may have this build's version.
     */
    public static synchronized Checkout released() throws IOException {

        Path root = Files.createDirectories(
                Path.of("target", "released-" + RELEASED).toAbsolutePath());
        Path built = root.resolve("built");
        if (Files.notExists(built)) {
            // This needs the history: in a shallow clone, run git fetch --unshallow.
            Child.run(new ProcessBuilder("git", "archive", "--output=" + root.resolve("source.tar"), RELEASED)
                    .directory(CURRENT.root.toFile()));
            Child.run(new ProcessBuilder("tar", "-xf", "source.tar").directory(root.toFile()));
            Maven.run(
                    root,
                    Path.of(System.getProperty("maven.repo.local")),
                    List.of("package", "-Dmaven.test.skip", "-pl", "integration-tests/packaged", "-am"));
            Files.createFile(built);
        }
        return new Checkout(root);
    }

    /** The test app, as packaged for a {@code store.type}. */
    public Path app(String store) {
        return root.resolve("integration-tests/packaged/target").resolve(store).resolve("quarkus-run.jar");
    }

    /** The jars that the test app runs on, the extension's among them. */
    public List<Path> libraries(String store) throws IOException {
        try (Stream<Path> files = Files.walk(app(store).resolveSibling("lib"))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    /** The extension's jar, as this checkout built it. */
    public Path extension() throws IOException {
        try (Stream<Path> files = Files.list(root.resolve("runtime/target"))) {
            return files.filter(
                            file -> file.getFileName().toString().matches("quarkus-sf-auth-[\\d.]+(-SNAPSHOT)?\\.jar"))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
