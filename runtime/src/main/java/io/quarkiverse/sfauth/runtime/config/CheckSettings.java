package io.quarkiverse.sfauth.runtime.config;

import io.quarkiverse.sfauth.runtime.config.mapping.SfAuthConfig;
import io.quarkiverse.sfauth.runtime.config.value.BuildFacts;
import io.quarkiverse.sfauth.runtime.config.value.Page;
import io.quarkiverse.sfauth.runtime.config.value.PathPattern;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The checks that the app uses.
 *
 * @param byName in the order of their names. It has {@code sign-in} only if a setting or an annotation names it.
 */
public record CheckSettings(Map<String, Check> byName) {

    public static final String SIGN_IN = "sign-in";

    private static final Check USUAL_SIGN_IN = new Check(SIGN_IN, Duration.ofMinutes(5), null, List.of());

    /** One check. That of {@code sign-in} has no page. */
    public record Check(
            String name, Duration lifetime, @Nullable Page page, List<PathPattern> paths) {

        /** Whether a pass of that time still counts. */
        public boolean isLive(@Nullable Long passedAt, long now) {
            return passedAt != null && now < passedAt + lifetime.toMillis();
        }
    }

    static CheckSettings read(SfAuthConfig config, RouteSettings routes, ContextPath context, BuildFacts build) {
        Map<String, Check> checks = new TreeMap<>();
        config.checks().forEach((name, check) -> checks.put(name, check(name, check, routes, context)));
        build.checkUses().forEach((name, place) -> {
            if (name.equals(SIGN_IN)) {
                checks.putIfAbsent(name, USUAL_SIGN_IN);
            } else if (!checks.containsKey(name)) {
                throw Values.bad(
                        "checks." + name + ".page",
                        "is missing, and " + place + " has @SfCheck(\"" + name + "\")",
                        "/" + name);
            }
        });
        return new CheckSettings(Collections.unmodifiableMap(checks));
    }

    public Check named(String name) {
        Check check = byName.getOrDefault(
                Objects.requireNonNull(name, "The check's name is null"), name.equals(SIGN_IN) ? USUAL_SIGN_IN : null);
        if (check == null) {
            throw new IllegalArgumentException(
                    "There is no such check. Define it with " + Values.PREFIX + "checks." + name + ".page");
        }
        return check;
    }

    /** The paths of all checks. */
    public List<PathPattern> paths() {
        return byName.values().stream().flatMap(check -> check.paths().stream()).toList();
    }

    private static Check check(
            String name, SfAuthConfig.CheckConfig config, RouteSettings routes, ContextPath context) {
        // The name travels in a cookie.
        if (!name.matches("[\\w.-]{1,32}")) {
            throw Values.bad(
                    "checks.<name>.page", "needs a name of up to 32 letters or digits, not '" + name + "'", "/otp");
        }
        String prefix = "checks." + name + ".";
        Page page = Values.trim(config.page())
                .map(text -> Page.parse(prefix + "page", text, routes.rootPath()))
                .orElse(null);
        if (name.equals(SIGN_IN) && page != null) {
            throw Values.bad(prefix + "page", "must not be set: that check takes place at the provider", "");
        } else if (!name.equals(SIGN_IN) && page == null) {
            throw Values.bad(prefix + "page", "is missing, so nobody could pass that check", "/" + name);
        }
        RouteSettings.refuseTaken(prefix + "page", page, routes.ownPaths().keySet());
        List<PathPattern> paths = PathPattern.parseAll(prefix + "paths", config.paths(), routes.rootPath());
        for (PathPattern path : paths) {
            if (routes.publicPaths().contains(path)) {
                throw Values.bad(
                        "public-paths", "has '" + path + "', which the check " + name + " also has", "/assets/*");
            }
        }
        return new Check(
                name,
                Values.between(prefix + "lifetime", config.lifetime(), Duration.ofSeconds(1), "5M"),
                page,
                context.withTwins(paths, routes.publicPaths()::contains));
    }
}
