package io.quarkiverse.sfauth.runtime.core.config;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How long a session lives, and what it is tied to.
 *
 * @param cookieName sealed in, so that a cookie cannot be renamed into another app that has the same key
 */
public record SessionSettings(
        Duration idleTimeout,
        Duration absoluteTimeout,
        String version,
        boolean bindToUserAgent,
        boolean bindToAddress,
        String cookieName,
        List<PathPattern> noRenewalPaths,

        @Nullable Duration rememberFor,
        Duration regenerateGrace) {

    static SessionSettings read(SfAuthConfig.SessionConfig config, String cookieName, String root) {
        if (config.regenerateGrace().isNegative() || config.regenerateGrace().compareTo(Duration.ofMinutes(1)) > 0) {
            throw Values.bad("session.regenerate-grace", "must lie between 0 and 1M", "10S");
        }
        List<String> bindTo = Values.items(config.bindTo()).stream()
                .map(value -> Values.oneOf("session.bind-to", value, "user-agent", "ip", "both", "none"))
                .toList();
        return new SessionSettings(
                Values.between("session.idle-timeout", config.idleTimeout(), Duration.ofSeconds(1), "2H"),
                Values.between("session.absolute-timeout", config.absoluteTimeout(), Duration.ofSeconds(1), "24H"),
                Values.matching(
                        "session.version",
                        config.version(),
                        "[\\w.-]{1,32}",
                        "must be up to 32 letters or digits",
                        "2"),
                bindTo.contains("user-agent") || bindTo.contains("both"),
                bindTo.contains("ip") || bindTo.contains("both"),
                cookieName,
                PathPattern.parseAll("session.no-renewal-paths", config.noRenewalPaths(), root),
                config.rememberFor()
                        .map(time -> Values.between("session.remember-for", time, Duration.ofSeconds(1), "30D"))
                        .orElse(null),
                config.regenerateGrace());
    }

    /** The longest that any session can live. */
    public Duration longestLife() {
        return rememberFor != null && rememberFor.compareTo(absoluteTimeout) > 0 ? rememberFor : absoluteTimeout;
    }
}
