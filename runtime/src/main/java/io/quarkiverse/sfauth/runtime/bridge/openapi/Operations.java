package io.quarkiverse.sfauth.runtime.bridge.openapi;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What our annotations ask of each REST operation, for OpenAPI. The build fills it in. */
@Singleton
public final class Operations {
    private static final Pattern PARAMETER = Pattern.compile("\\{(?:[^{}]|\\{[^{}]*})*}");

    private volatile Map<String, List<String>> scopes = Map.of();
    private volatile Set<String> checked = Set.of();

    /** The same for any spelling of the path's parameters and slashes. */
    public static String key(String method, String path) {
        return method + " "
                + PARAMETER.matcher("/" + path + "/").replaceAll("{}").replaceAll("/+", "/");
    }

    public void fill(Map<String, List<String>> scopesByKey, Set<String> checkedKeys) {
        scopes = scopesByKey;
        checked = checkedKeys;
    }

    /** Null without {@code @SfScope}. */
    public @Nullable List<String> scopesOf(String key) {
        return scopes.get(key);
    }

    public boolean hasCheck(String key) {
        return checked.contains(key);
    }
}
