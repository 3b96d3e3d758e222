package io.quarkiverse.sfauth.runtime.core.config;

import java.net.URI;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Origins in the one spelling that browsers send: lower case, and no default port. */
public final class Origins {
    private static final Pattern LOOPBACK = Pattern.compile(
            "(.+\\.)?localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]", Pattern.CASE_INSENSITIVE);

    private Origins() {}

    public static String of(String scheme, String host, int port) {
        boolean usualPort = port < 0 || port == (scheme.equalsIgnoreCase("https") ? 443 : 80);
        return (scheme + "://" + host + (usualPort ? "" : ":" + port)).toLowerCase(Locale.ROOT);
    }

    static String of(URI url) {
        return of(url.getScheme(), url.getHost(), url.getPort());
    }

    static boolean isWeb(URI url) {
        return isWebScheme(url.getScheme())
                && url.getHost() != null
                && url.getRawUserInfo() == null
                && url.getPort() < 65536;
    }

    public static boolean isWebScheme(@Nullable String scheme) {
        return "https".equalsIgnoreCase(scheme) || "http".equalsIgnoreCase(scheme);
    }

    /** Judged by the name alone: a DNS answer could change. */
    public static boolean isLoopback(String host) {
        // Requests ask this, so the usual answers come without the pattern.
        if (host.equals("localhost") || host.equals("127.0.0.1")) {
            return true;
        }
        boolean possible = host.startsWith("127.")
                || host.startsWith("[")
                || host.regionMatches(true, host.length() - 9, "localhost", 0, 9);
        return possible && LOOPBACK.matcher(host).matches();
    }
}
