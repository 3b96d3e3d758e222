package io.quarkiverse.sfauth.packaged;

import java.nio.file.Path;
import java.util.Locale;

/** The production builds of this module's app. With {@code -Dnative}, those for Redis and JDBC are executables. */
enum Build {
    MEMORY,
    REDIS,
    JDBC;

    Path artifact() {
        Path folder = Path.of("target", name().toLowerCase(Locale.ROOT));
        return folder.resolve(this != MEMORY && Boolean.getBoolean("native.images") ? "app-runner" : "quarkus-run.jar");
    }
}
