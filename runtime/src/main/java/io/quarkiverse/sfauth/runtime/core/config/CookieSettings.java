package io.quarkiverse.sfauth.runtime.core.config;

import org.jspecify.annotations.Nullable;

/**
 * The name and attributes of our cookies.
 *
 * @param secure null leaves it to each request's address
 */
public record CookieSettings(
        String name,
        @Nullable Boolean secure,
        @Nullable String domain,
        String path,
        boolean sameSiteNone,
        boolean persistent) {

    static CookieSettings read(SfAuthConfig.CookieConfig config, boolean offersRememberMe) {
        if (Values.trim(config.sameSite()).equalsIgnoreCase("strict")) {
            throw Values.bad(
                    "cookie.same-site",
                    "cannot be strict: the callback comes from another site, so the browser"
                            + " would hold our cookies back and no sign-in could finish",
                    "lax");
        }
        boolean none = Values.oneOf("cookie.same-site", config.sameSite(), "lax", "none")
                .equals("none");
        Boolean secure = config.secure().orElse(none ? Boolean.TRUE : null);
        if (none && Boolean.FALSE.equals(secure)) {
            throw Values.bad(
                    "cookie.same-site", "cannot be none with cookie.secure=false: browsers drop such cookies", "lax");
        }
        String name = Values.matching(
                "cookie.name",
                config.name(),
                "(?i)(?!__host-|__secure-)[\\w.-]{1,48}",
                "must be up to 48 letters, digits, _ . or -, without the __Host- or __Secure- that is added for you",
                "sf_auth");
        String domain = Values.trim(config.domain())
                .map(value -> Values.matching(
                        "cookie.domain", value, "[A-Za-z0-9.-]{1,128}", "must be a bare domain", "example.com"))
                .orElse(null);
        String path =
                Values.matching("cookie.path", config.path(), "[\\w./~%-]{1,128}", "must be a plain path", "/shop");
        return new CookieSettings(
                name,
                secure,
                domain,
                "/" + path.replaceAll("^/+|/+$", ""),
                none,
                config.persistent().orElse(!offersRememberMe));
    }
}
