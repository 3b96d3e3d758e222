package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.App;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The production builds of this module's app: a jar for each store and, with {@code -Dnative}, one executable. */
public enum Build {
    MEMORY,
    REDIS,
    JDBC,
    /** As {@link #JDBC}, with the account extension. */
    ACCOUNT,
    NATIVE;

    public Path artifact() {
        if (this == NATIVE) {
            return Path.of("target", "native", "app-runner");
        }
        return Path.of("target", name().toLowerCase(Locale.ROOT), "quarkus-run.jar");
    }

    App start(List<String> options) {
        List<String> all = new ArrayList<>(options);
        if (this != NATIVE) {
            // These JVMs live for seconds.
            all.add("-XX:TieredStopAtLevel=1");
        }
        return App.start(artifact(), all.toArray(String[]::new));
    }
}
