package io.quarkiverse.sfauth.runtime.core.config;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a begun sign-in is remembered, and how often one may fail.
 *
 * @param maxFailures null for no limit
 */
public record LoginSettings(
        Binding binding, Duration timeout, @Nullable Integer maxFailures, Duration failureWindow) {
    public enum Binding {
        COOKIE,
        PATH,
        NONE
    }

    static LoginSettings read(SfAuthConfig.LoginConfig config) {
        String binding = Values.oneOf("login.binding", config.binding(), "path", "cookie", "none");
        if (config.maxFailures().orElse(1) < 1) {
            throw Values.bad("login.max-failures", "must be 1 or more. For no limit, remove the setting", "10");
        }
        return new LoginSettings(
                Binding.valueOf(binding.toUpperCase(Locale.ROOT)),
                Values.between("login.timeout", config.timeout(), Duration.ofSeconds(1), "10M"),
                config.maxFailures().orElse(null),
                Values.between("login.failure-window", config.failureWindow(), Duration.ofSeconds(1), "1M"));
    }
}
