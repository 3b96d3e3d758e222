package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Where bearer tokens count, and which.
 *
 * @param pathsByScope what each scope reaches without an annotation
 */
@Singleton
public record TokenSettings(
        List<PathPattern> paths,
        Map<String, List<PathPattern>> pathsByScope,
        List<PathPattern> unscopedPaths,
        Duration maxLifetime,
        int maxPerUser) {
    @Inject
    public TokenSettings(TokensConfig tokens, Settings all) {
        this(
                tokens,
                all.routes().rootPath(),
                PathPattern.parseAll(
                        "tokens.paths", tokens.paths(), all.routes().rootPath()));
    }

    private TokenSettings(TokensConfig tokens, String root, List<PathPattern> paths) {
        this(
                paths,
                byScope(tokens, root, paths),
                among(paths, "tokens.unscoped-paths", tokens.unscopedPaths(), root),
                Values.between("tokens.max-lifetime", tokens.maxLifetime(), Duration.ofSeconds(1), "366D"),
                tokens.maxPerUser());
        if (maxPerUser < 1 || maxPerUser > 1000) {
            throw Values.bad("tokens.max-per-user", "must lie between 1 and 1000", "100");
        }
    }

    private static Map<String, List<PathPattern>> byScope(TokensConfig tokens, String root, List<PathPattern> paths) {
        Map<String, List<PathPattern>> byScope = new TreeMap<>();
        tokens.scopes().forEach((scope, its) -> {
            if (!TokenScopes.isValid(scope)) {
                throw Values.bad(
                        "tokens.scopes.<scope>",
                        "needs a scope of " + TokenScopes.RULE + ", not '" + scope + "'",
                        "/api/orders/*");
            }
            byScope.put(scope, among(paths, "tokens.scopes.\"" + scope + "\"", Optional.of(its), root));
        });
        return Collections.unmodifiableMap(byScope);
    }

    /** A path that no token reaches is a mistake, and would only show as a 401. */
    private static List<PathPattern> among(
            List<PathPattern> tokenPaths, String property, Optional<List<String>> values, String root) {
        List<PathPattern> paths = PathPattern.parseAll(property, values, root);
        for (PathPattern path : paths) {
            if (tokenPaths.stream().noneMatch(other -> other.covers(path) || path.covers(other))) {
                throw Values.bad(
                        property,
                        "has '" + path + "', where no token counts. Add it to " + Values.PREFIX + "tokens.paths too",
                        "/api/*");
            }
        }
        return paths;
    }
}
