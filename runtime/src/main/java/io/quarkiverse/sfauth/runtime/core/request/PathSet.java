package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import java.util.List;

/** Patterns that are matched against all the readings of a path. */
public final class PathSet {
    private final PathTable<Boolean> table = new PathTable<>();
    private final boolean empty;

    public PathSet(String rootPath, List<PathPattern> patterns) {
        patterns.forEach(pattern -> table.put(rootPath, pattern, true));
        empty = patterns.isEmpty();
    }

    /** For a rule that takes something away, so that no spelling escapes it. */
    public boolean hasAnyReading(String rawPath) {
        if (empty) {
            return false;
        }
        List<String> readings = PathReadings.ofRequestPath(rawPath);
        return readings == null || readings.stream().anyMatch(this::has);
    }

    /** For a rule that grants something, so that no spelling borrows it for another path. */
    public boolean hasEveryReading(String rawPath) {
        List<String> readings = empty ? null : PathReadings.ofRequestPath(rawPath);
        return readings != null && readings.stream().allMatch(this::has);
    }

    private boolean has(String reading) {
        return table.find(reading) != null;
    }
}
