package io.quarkiverse.sfauth.runtime.core.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.runtime.core.config.TestSettings;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.vertx.core.http.impl.HttpUtils;
import io.vertx.core.net.impl.URIDecoder;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;

/**
 * A Jazzer target, and the rule that the property test checks: if a handler would serve a protected path, we guard it.
 */
public final class PathFuzzer {
    private static final ProtectedPaths PATHS = new ProtectedPaths(
            TestSettings.of("protected-paths=/a/*,/b,/é", "public-paths=/a/o/*").routes(),
            new FrameworkPaths(List.of(), "index.html"));

    private PathFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String raw = "/" + new String(input, ISO_8859_1);
        boolean guarded = PATHS.guarding(raw) != null;
        for (String served : servedAs(raw)) {
            boolean secret = served.matches("(?s)/(b|é)/?|/a(/.*)?") && !served.matches("(?s)/a/o(/.*)?");
            assertThat(guarded || !secret).as("%s is served as %s", raw, served).isTrue();
        }
    }

    /** The steps that Vert.x's router, Quarkus REST and the static handler take, with their own code. */
    private static List<String> servedAs(String raw) {
        List<String> paths = new ArrayList<>();
        try {
            // Quarkus refuses what is no URI before any handler sees it.
            if (!raw.equals(new URI("http://app.invalid" + raw).getRawPath())
                    || !US_ASCII.newEncoder().canEncode(raw)) {
                return paths;
            }
            String routed = HttpUtils.normalizePath(raw);
            paths.add(routed);
            paths.add(HttpSecurityUtils.pathWithoutMatrixParams(routed));
            paths.add(HttpUtils.removeDots(
                    URIDecoder.decodeURIComponent(routed, false).replace('\\', '/')));
        } catch (URISyntaxException | IllegalArgumentException refused) {
            // A handler that cannot read the path serves nothing.
        }
        return paths;
    }
}
