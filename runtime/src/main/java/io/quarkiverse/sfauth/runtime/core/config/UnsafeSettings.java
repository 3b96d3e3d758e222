package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** Stops the start for settings that are each good, but together would not protect what they seem to. */
final class UnsafeSettings {
    private static final String PROXY = "quarkus.http.proxy.";

    private UnsafeSettings() {}

    static void refuse(Settings settings, Config raw) {
        if (settings.login().maxFailures() != null) {
            refuseForgedAddresses("login.max-failures", raw);
        }
        if (settings.session().bindToAddress()) {
            refuseForgedAddresses("session.bind-to=ip", raw);
        }
        refusePlainPublicUrl(settings.routes().publicUrl(), settings.cookie().secure());
        settings.routes()
                .openPages()
                .forEach((property, page) -> refuseListedButOpen(property, page, settings.routes()));
    }

    private static void refuseForgedAddresses(String setting, Config raw) {
        boolean standard = flag(raw, "allow-forwarded", false);
        boolean forwarded =
                flag(raw, "proxy-address-forwarding", false) && (standard || flag(raw, "allow-x-forwarded", true));
        List<String> trusted = Values.items(raw.getOptionalValues(PROXY + "trusted-proxies", String.class));
        if (forwarded && (trusted.isEmpty() || trusted.stream().anyMatch(range -> range.matches(".*/0+")))) {
            throw new ConfigurationException(
                    Values.PREFIX + setting + " goes by the client's address, but " + PROXY
                            + "proxy-address-forwarding lets anyone name theirs in a header. List your proxy's addresses, and no others. For example: "
                            + PROXY + "trusted-proxies=10.0.0.0/8",
                    Set.of(PROXY + "trusted-proxies"));
        }
    }

    private static boolean flag(Config raw, String name, boolean usual) {
        return raw.getOptionalValue(PROXY + name, Boolean.class).orElse(usual);
    }

    /** The provider would send the key there in the clear, and the browser would bring no cookie. */
    private static void refusePlainPublicUrl(@Nullable URI url, @Nullable Boolean secure) {
        boolean secureCookies = secure != null ? secure : !LaunchMode.current().isDev();
        if (url != null && secureCookies && url.getScheme().equals("http") && !Origins.isLoopback(url.getHost())) {
            throw Values.bad(
                    "public-url",
                    "is plain http, where browsers drop our Secure cookies. Use https, or on a network that you trust set "
                            + Values.PREFIX + "cookie.secure=false",
                    "https://example.com");
        }
    }

    private static void refuseListedButOpen(String property, PathPattern page, RouteSettings routes) {
        boolean listed = routes.sections().stream()
                .flatMap(section -> section.paths().stream())
                .anyMatch(pattern -> pattern.path().equals(page.path()));
        if (listed && !routes.publicPaths().contains(page)) {
            throw Values.bad(
                    property,
                    "is " + page
                            + ", which is listed as protected, but that page is open to everyone. Name another page, or list this one in "
                            + Values.PREFIX + "public-paths and not as protected",
                    "/welcome");
        }
    }
}
