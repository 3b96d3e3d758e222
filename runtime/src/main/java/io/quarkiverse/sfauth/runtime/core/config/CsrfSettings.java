package io.quarkiverse.sfauth.runtime.core.config;

import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Which cross-site requests are let through. */
public record CsrfSettings(boolean enabled, Set<String> trustedOrigins, List<PathPattern> exemptPaths) {
    static CsrfSettings read(SfAuthConfig.CsrfConfig config, String rootPath) {
        return new CsrfSettings(
                config.enabled(),
                Values.items(config.trustedOrigins()).stream()
                        .map(CsrfSettings::origin)
                        .collect(Collectors.toUnmodifiableSet()),
                PathPattern.parseAll("csrf.exempt-paths", config.exemptPaths(), rootPath));
    }

    private static String origin(String value) {
        String property = "csrf.trusted-origins";
        String good = "https://app.example.com";
        if (value.contains("*")) {
            throw Values.bad(property, "takes exact origins, with no wildcard", good);
        }
        URI url = Values.baseUrl(property, value, good);
        if (!url.getRawPath().isEmpty()) {
            throw Values.bad(property, "has '" + value + "', but an origin has no path", good);
        }
        return url.toString();
    }
}
