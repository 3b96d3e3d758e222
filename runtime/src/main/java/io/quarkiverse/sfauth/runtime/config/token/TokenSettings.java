package io.quarkiverse.sfauth.runtime.config.token;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.config.value.PathPattern;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.microprofile.config.Config;

/**
 * Where bearer tokens count, and which.
 *
 * @param pathsByScope what each scope reaches without an annotation
 */
public record TokenSettings(
        List<PathPattern> paths,
        Map<String, List<PathPattern>> pathsByScope,
        List<PathPattern> unscopedPaths,
        Duration maxLifetime,
        int maxPerUser,
        PasetoSettings paseto) {
    public static TokenSettings read(SfAuthConfig config, Config raw, String root, BuildFacts build) {
        SfAuthConfig.TokensConfig tokens = config.tokens();
        if (tokens.maxPerUser() < 1 || tokens.maxPerUser() > 1000) {
            throw Values.bad("tokens.max-per-user", "must lie between 1 and 1000", "100");
        }
        List<PathPattern> paths = PathPattern.parseAll("tokens.paths", tokens.paths(), root);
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
        return new TokenSettings(
                paths,
                Collections.unmodifiableMap(byScope),
                among(paths, "tokens.unscoped-paths", tokens.unscopedPaths(), root),
                Values.between("tokens.max-lifetime", tokens.maxLifetime(), Duration.ofSeconds(1), "366D"),
                tokens.maxPerUser(),
                PasetoSettings.read(config.paseto(), raw, build));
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
