package io.quarkiverse.sfauth.runtime.config.token;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.config.value.PathPattern;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.config.Config;

/** Where bearer tokens count, and which. */
public record TokenSettings(List<PathPattern> paths, Duration maxLifetime, int maxPerUser, PasetoSettings paseto) {
    public static TokenSettings read(SfAuthConfig config, Config raw, String root, BuildFacts build) {
        SfAuthConfig.TokensConfig tokens = config.tokens();
        if (tokens.maxPerUser() < 1 || tokens.maxPerUser() > 1000) {
            throw Values.bad("tokens.max-per-user", "must lie between 1 and 1000", "100");
        }
        return new TokenSettings(
                PathPattern.parseAll("tokens.paths", tokens.paths(), root),
                Values.between("tokens.max-lifetime", tokens.maxLifetime(), Duration.ofSeconds(1), "366D"),
                tokens.maxPerUser(),
                PasetoSettings.read(config.paseto(), raw, build));
    }
}
