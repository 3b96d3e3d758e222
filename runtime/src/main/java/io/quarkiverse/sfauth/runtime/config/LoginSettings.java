package io.quarkiverse.sfauth.runtime.config;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import java.time.Duration;
import java.util.Locale;

/** How a begun sign-in is remembered. */
public record LoginSettings(Binding binding, Duration timeout) {
    public enum Binding {
        COOKIE,
        PATH,
        NONE
    }

    static LoginSettings read(SfAuthConfig.LoginConfig config) {
        String binding = Values.oneOf("login.binding", config.binding(), "path", "cookie", "none");
        return new LoginSettings(
                Binding.valueOf(binding.toUpperCase(Locale.ROOT)),
                Values.between("login.timeout", config.timeout(), Duration.ofSeconds(1), "10M"));
    }
}
