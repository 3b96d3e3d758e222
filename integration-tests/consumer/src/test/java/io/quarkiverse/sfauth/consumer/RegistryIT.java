package io.quarkiverse.sfauth.consumer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.support.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RegistryIT {
    private static final Platform PLATFORM = Platform.BUILT_WITH;

    @AutoClose
    private final Workspace workspace;

    RegistryIT() throws IOException {
        workspace = new Workspace();
    }

    @Test
    void theFullCoordinatesNeedNoRegistry() throws IOException {
        Path app = workspace.newApp(PLATFORM);

        workspace.addByCoordinates(app);

        assertDependsOn(app, Workspace.VERSION);
    }

    @Test
    void anotherCheckoutsRegistryReplacesTheCachedOneAtOnce() throws IOException {
        Path other = writeRegistry("another checkout", "0.9.0", PLATFORM.version());
        Path first = workspace.newApp(PLATFORM);
        Path second = workspace.newApp(PLATFORM);

        workspace.mavenWithRegistry(other, first, "quarkus:add-extension", "-Dextensions=sf-auth");
        workspace.addByName(second, PLATFORM);

        assertDependsOn(first, "0.9.0");
        assertDependsOn(second, Workspace.VERSION);
    }

    @Test
    void aQuarkusVersionThatIsNotExactIsRefused() {
        assertThatThrownBy(() -> writeRegistry("inexact", Workspace.VERSION, "3.36"))
                .hasMessageContaining("'3.36' is not an exact Quarkus version");
    }

    private static void assertDependsOn(Path app, String version) {
        assertThat(app.resolve("pom.xml"))
                .content()
                .containsIgnoringWhitespaces("<groupId>io.quarkiverse.sfauth</groupId>"
                        + "<artifactId>quarkus-sf-auth</artifactId><version>" + version + "</version>");
    }

    /** Writes the registry that a checkout of that version would, and returns its config file. */
    private Path writeRegistry(String name, String extensionVersion, String quarkusVersions) throws IOException {
        Path runtime = Workspace.CHECKOUT.resolve("runtime");
        Path folder = Files.createDirectory(workspace.root().resolve(name));
        Path metadata = Files.writeString(
                folder.resolve("quarkus-extension.yaml"),
                Files.readString(runtime.resolve("target/classes/META-INF/quarkus-extension.yaml"))
                        .replace("::jar:" + Workspace.VERSION, "::jar:" + extensionVersion));
        Child.run(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-classpath",
                System.getProperty("java.class.path"),
                runtime.resolve("src/build/java/io/quarkiverse/sfauth/registry/WriteRegistry.java")
                        .toString(),
                metadata.toString(),
                folder.toString(),
                quarkusVersions));
        return folder.resolve("config.yaml");
    }
}
