package io.quarkiverse.sfauth.runtime.core.config;

import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Where the provider is, and the limits of a validate call. */
public record ProviderSettings(
        URI baseUrl,
        Duration timeout,
        int maxConcurrent,
        @Nullable String tlsConfigurationName) {
    private static final String DEFAULT_URL = "https://snazzyfellas.com";

    static ProviderSettings read(SfAuthConfig config) {
        URI url = Values.baseUrl("base-url", Values.trim(config.baseUrl()).orElse(DEFAULT_URL), DEFAULT_URL);
        if (url.getScheme().equals("http") && !Origins.isLoopback(url.getHost())) {
            throw Values.bad("base-url", "must use https, unless the host is a loopback one", DEFAULT_URL);
        }
        SfAuthConfig.ValidateConfig validate = config.validate();
        if (validate.maxConcurrent() < 1) {
            throw Values.bad("validate.max-concurrent", "must be 1 or more", "256");
        }
        return new ProviderSettings(
                url,
                Values.positive("validate.timeout", validate.timeout(), "5S"),
                validate.maxConcurrent(),
                Values.trim(validate.tlsConfigurationName()).orElse(null));
    }
}
