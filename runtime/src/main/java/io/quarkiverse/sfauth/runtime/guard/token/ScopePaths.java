package io.quarkiverse.sfauth.runtime.guard.token;

import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.request.PathSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What {@code tokens.scopes} and {@code tokens.unscoped-paths} grant. A path must fit however it is encoded. */
public final class ScopePaths {
    private final PathSet unscoped;
    private final Map<String, PathSet> byScope = new TreeMap<>();

    public ScopePaths(Settings settings) {
        String root = settings.routes().rootPath();
        this.unscoped = new PathSet(root, settings.tokens().unscopedPaths());
        settings.tokens().pathsByScope().forEach((scope, paths) -> byScope.put(scope, new PathSet(root, paths)));
    }

    public boolean takesAnyToken(String rawPath) {
        return unscoped.hasEveryReading(rawPath);
    }

    /** Any one of these reaches the path. */
    public List<String> scopesOf(String rawPath) {
        return byScope.entrySet().stream()
                .filter(scope -> scope.getValue().hasEveryReading(rawPath))
                .map(Map.Entry::getKey)
                .toList();
    }
}
