package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the longest pattern that matches one reading of a path. A trailing slash makes no difference. */
public final class PathTable<T> {
    private final Map<String, T> exact = new HashMap<>();
    private final Map<String, T> subtrees = new HashMap<>();
    private int longestSubtree = -1;

    /** A later pattern replaces an equal one. */
    public void put(String rootPath, PathPattern pattern, T value) {
        String path = PathReadings.decoded(rootPath + pattern.path());
        if (pattern.subtree()) {
            subtrees.put(path, value);
            longestSubtree = Math.max(longestSubtree, path.length());
        } else {
            exact.put(path, value);
            exact.put(path + "/", value);
        }
    }

    public @Nullable T find(String reading) {
        T value = exact.get(reading);
        int end = reading.length() <= longestSubtree ? reading.length() : reading.lastIndexOf('/', longestSubtree);
        for (; value == null && end >= 0; end = reading.lastIndexOf('/', end - 1)) {
            value = subtrees.get(reading.substring(0, end));
        }
        return value;
    }

    /** Whether the path is {@code base} or lies below it. The base has no trailing slash. */
    public static boolean isUnder(String base, String path) {
        return path.startsWith(base) && (path.length() == base.length() || path.charAt(base.length()) == '/');
    }
}
