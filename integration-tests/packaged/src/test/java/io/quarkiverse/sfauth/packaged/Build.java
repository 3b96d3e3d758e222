package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.App;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The production builds of this module's app: a jar for each store and, with {@code -Dnative}, one executable. */
enum Build {
    MEMORY,
    REDIS,
    JDBC,
    NATIVE;

    App start(List<String> options) {
        Path folder = Path.of("target", name().toLowerCase(Locale.ROOT));
        List<String> all = new ArrayList<>(options);
        if (this != NATIVE) {
            // These JVMs live for seconds.
            all.add("-XX:TieredStopAtLevel=1");
        }
        return App.start(folder.resolve(this == NATIVE ? "app-runner" : "quarkus-run.jar"), all.toArray(String[]::new));
    }
}
