package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the longest pattern that matches one reading of a path. A trailing slash makes no difference. */
public final class PathTable<T> {
    private record Subtree<T>(String path, T value) {}

    private final Map<String, T> exact = new HashMap<>();
    private final List<Subtree<T>> longestFirst = new ArrayList<>();

    /** A later pattern replaces an equal one. */
    public void put(String rootPath, PathPattern pattern, T value) {
        String path = PathReadings.decoded(rootPath + pattern.path());
        if (pattern.subtree()) {
            longestFirst.removeIf(other -> other.path().equals(path));
            longestFirst.add(new Subtree<>(path, value));
            longestFirst.sort(Comparator.comparingInt(subtree -> -subtree.path().length()));
        } else {
            exact.put(path, value);
            exact.put(path + "/", value);
        }
    }

    public @Nullable T find(String reading) {
        T value = exact.get(reading);
        if (value != null) {
            return value;
        }
        for (Subtree<T> subtree : longestFirst) {
            if (isUnder(subtree.path(), reading)) {
                return subtree.value();
            }
        }
        return null;
    }

    /** Whether the path is {@code base} or lies below it. The base has no trailing slash. */
    public static boolean isUnder(String base, String path) {
        return path.startsWith(base) && (path.length() == base.length() || path.charAt(base.length()) == '/');
    }
}
