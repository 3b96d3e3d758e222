package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What {@code tokens.scopes} and {@code tokens.unscoped-paths} grant. A path must fit however it is encoded. */
public final class ScopePaths {
    private final PathSet unscoped;
    private final Map<String, PathSet> byScope = new TreeMap<>();

    public ScopePaths(Settings settings, TokenSettings tokens) {
        String root = settings.routes().rootPath();
        this.unscoped = new PathSet(root, tokens.unscopedPaths());
        tokens.pathsByScope().forEach((scope, paths) -> byScope.put(scope, new PathSet(root, paths)));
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
