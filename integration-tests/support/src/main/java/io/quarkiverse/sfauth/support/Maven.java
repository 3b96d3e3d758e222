package io.quarkiverse.sfauth.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the Maven that runs this build, with the user's settings, on another project. */
public final class Maven {

    private Maven() {}

    /** Returns the output, and fails with it if the build fails. */
    public static String run(Path folder, Path repository, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--no-transfer-progress",
                "-Dmaven.repo.local=" + repository,
                "-Dquarkus.analytics.disabled=true"));
        Path settings = Path.of(System.getProperty("maven.user-settings", ""));
        if (Files.isRegularFile(settings)) {
            command.addAll(List.of("--settings", settings.toString()));
        }
        command.addAll(arguments);
        ProcessBuilder maven = new ProcessBuilder(command).directory(folder.toFile());
        // QUARKUS_REGISTRIES would win over a registry's config file, and the others would configure the app.
        maven.environment().keySet().removeIf(name -> name.startsWith("QUARKUS_"));
        maven.environment().put("JAVA_HOME", System.getProperty("java.home"));
        maven.environment()
                .merge(
                        "MAVEN_OPTS",
                        "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m",
                        (theirs, ours) -> theirs + " " + ours);
        return Child.run(maven);
    }
}
