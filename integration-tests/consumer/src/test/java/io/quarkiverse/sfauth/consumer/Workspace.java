package io.quarkiverse.sfauth.consumer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.quarkiverse.sfauth.support.Maven;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A temporary folder in which to build apps, with a Maven repository that holds the extension as just built.
 *
 * <p>The rest of that repository is links into the user's, so that what is downloaded is downloaded once. The user's
 * copies of the extension and of its registry are neither read nor written.
 */
final class Workspace implements AutoCloseable {
    static final Path CHECKOUT =
            Path.of(System.getProperty("consumer.checkout")).normalize();
    static final Path REGISTRY_CONFIG = CHECKOUT.resolve("runtime/target/registry/config.yaml");
    static final String VERSION = System.getProperty("consumer.extension-version");

    private static final Path EXTENSION_GROUP = Path.of("io/quarkiverse/sfauth");
    private static final Path REGISTRY_GROUP = Path.of("local/sf-auth");

    private final Path root;
    private final Path repository;

    Workspace() throws IOException {
        root = Files.createTempDirectory("sf-auth-consumer-");
        repository = root.resolve("repository");
        link(Path.of(System.getProperty("maven.repo.local")).toAbsolutePath(), Path.of(""));
        install("quarkus-sf-auth-parent", CHECKOUT);
        install("quarkus-sf-auth", CHECKOUT.resolve("runtime"), ".jar", "-codestarts.jar");
        install("quarkus-sf-auth-test", CHECKOUT.resolve("runtime/testing"), ".jar");
        install("quarkus-sf-auth-deployment", CHECKOUT.resolve("deployment"), ".jar");
        install("quarkus-sf-auth-account", CHECKOUT.resolve("runtime/account"), ".jar");
        install("quarkus-sf-auth-account-deployment", CHECKOUT.resolve("deployment/account"), ".jar");
    }

    Path root() {
        return root;
    }

    /** An app with one protected page and no dependency yet. */
    Path newApp(Platform platform) throws IOException {
        Path template = Path.of("src/test/resources/app");
        Path app = Files.createTempDirectory(root, "app-");
        try (Stream<Path> paths = Files.walk(template)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                Path copy = app.resolve(template.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.writeString(
                        copy,
                        Files.readString(file)
                                .replace("@group@", platform.groupId())
                                .replace("@version@", platform.version()));
            }
        }
        return app;
    }

    void addByCoordinates(Path app) {
        maven(
                app,
                "quarkus:add-extension",
                "-DquarkusRegistryClient=false",
                "-Dextensions=io.quarkiverse.sfauth:quarkus-sf-auth:" + VERSION);
    }

    void addByName(Path app, Platform platform) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("quarkus:add-extension", "-Dextensions=sf-auth"));
        if (platform.equals(Platform.NEWER)) {
            arguments.add("-Dmaven.repo.local=" + catalogWithoutOtherMembers(platform.version()));
            arguments.add("-Dmaven.repo.local.tail=" + repository);
        }
        maven(app, arguments.toArray(String[]::new));
    }

    /**
     * A repository to put in front of ours, with a copy of the platform's catalog that lists no other member. Quarkus
     * would fetch the catalogs of Camel, CXF and the rest, and fail where a mirror lacks one.
     */
    private Path catalogWithoutOtherMembers(String version) throws IOException {
        String artifactId = "quarkus-bom-quarkus-platform-descriptor";
        Path file = Path.of(
                "io/quarkus/platform", artifactId, version, artifactId + "-" + version + "-" + version + ".json");
        ObjectMapper json = new ObjectMapper();
        JsonNode catalog = json.readTree(repository.resolve(file).toFile());
        ArrayNode members = catalog.withArray("/metadata/platform-release/members");
        members.removeAll().add(catalog.get("id"));

        Path front = root.resolve("front-repository");
        Files.createDirectories(front.resolve(file).getParent());
        json.writeValue(front.resolve(file).toFile(), catalog);
        return front;
    }

    /** Runs Maven with the local registry as the only one, and returns its output. */
    String maven(Path folder, String... arguments) {
        return mavenWithRegistry(REGISTRY_CONFIG, folder, arguments);
    }

    String mavenWithRegistry(Path config, Path folder, String... arguments) {
        List<String> all = new ArrayList<>(List.of("-Dquarkus.tools.config=" + config));
        all.addAll(List.of(arguments));
        return Maven.run(folder, repository, all);
    }

    /**
     * Links all that the folder holds, but steps into the folders on the way to our two groups, and leaves those out.
     */
    private void link(Path usersRepository, Path folder) throws IOException {
        Files.createDirectories(repository.resolve(folder));
        try (Stream<Path> entries = Files.list(usersRepository.resolve(folder))) {
            for (Path entry : entries.toList()) {
                Path name = usersRepository.relativize(entry);
                if (!EXTENSION_GROUP.startsWith(name) && !REGISTRY_GROUP.startsWith(name)) {
                    Files.createSymbolicLink(repository.resolve(name), entry);
                } else if (!name.equals(EXTENSION_GROUP) && !name.equals(REGISTRY_GROUP)) {
                    link(usersRepository, name);
                }
            }
        }
    }

    private void install(String artifactId, Path module, String... endings) throws IOException {
        Path folder = Files.createDirectories(
                repository.resolve(EXTENSION_GROUP).resolve(artifactId).resolve(VERSION));
        String name = artifactId + "-" + VERSION;
        Files.copy(module.resolve("pom.xml"), folder.resolve(name + ".pom"));
        for (String ending : endings) {
            Files.copy(module.resolve("target").resolve(name + ending), folder.resolve(name + ending));
        }
    }

    @Override
    public void close() throws IOException {
        // The walk follows no link, so the user's repository is safe.
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
