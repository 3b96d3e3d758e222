package io.quarkiverse.sfauth.benchmark.micro;

import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Section;
import io.quarkiverse.sfauth.runtime.core.request.FrameworkPaths;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Matching a request's path against the rules of a small app. */
public class PathBenchmark extends Timing {
    private final ProtectedPaths paths =
            new ProtectedPaths(routes(), new FrameworkPaths(List.of("/q/health/*"), "index.html"));
    private final char[] open = "/products/1234/reviews".toCharArray();
    private final char[] guarded = "/account/orders/1234".toCharArray();
    private final char[] tangled = "/products/..//%61ccount;v=1/./orders/1234".toCharArray();

    @Setup
    public void checkVerdicts() {
        if (plainOpen() != null || plainProtected() == null || tangled() == null) {
            throw new AssertionError("A path is not matched as its benchmark's name says");
        }
    }

    @Benchmark
    public @Nullable Section plainOpen() {
        return match(open);
    }

    @Benchmark
    public @Nullable Section plainProtected() {
        return match(guarded);
    }

    @Benchmark
    public @Nullable Section tangled() {
        return match(tangled);
    }

    /** A new string each time, as in a request: one that is used again would keep its hash. It counts as allocated. */
    private @Nullable Section match(char[] path) {
        return paths.guarding(new String(path));
    }

    private static RouteSettings routes() {
        Section main = new Section(
                "", patterns("/account/*", "/admin/*", "/api/*", "/checkout"), "/auth/callback", new Page("/", null));
        return new RouteSettings(
                "",
                null,
                List.of(main),
                patterns("/api/public/*", "/account/help"),
                List.of(),
                "/auth/login",
                "/auth/logout",
                true,
                null,
                null,
                null,
                "",
                Map.of());
    }

    private static List<PathPattern> patterns(String... values) {
        return Arrays.stream(values)
                .map(value -> PathPattern.parse("protected-paths", value, ""))
                .toList();
    }
}
