package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.runtime.core.config.ContextPath;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.PathPattern;
import io.quarkiverse.sfauth.runtime.core.config.RouteSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorReplies;
import io.quarkiverse.sfauth.runtime.core.request.ProtectedPaths;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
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
@Singleton
public record CheckSettings(Map<String, Check> byName) implements ProtectedPaths.Additions {

    public static final String SIGN_IN = ErrorReplies.SIGN_IN_AGAIN;

    /** How far ahead another node's clock may be, and so how long a pass can outlast its lifetime. */
    static final long CLOCK_LEEWAY_MILLIS = 60_000;

    private static final Check USUAL_SIGN_IN = new Check(SIGN_IN, Duration.ofMinutes(5), null, List.of());

    /** One check. That of {@code sign-in} has no page. */
    public record Check(
            String name, Duration lifetime, @Nullable Page page, List<PathPattern> paths) {

        /** Whether a pass of that time still counts. */
        public boolean isLive(@Nullable Long passedAt, long now) {
            return passedAt != null && passedAt <= now + CLOCK_LEEWAY_MILLIS && now < passedAt + lifetime.toMillis();
        }
    }

    @Inject
    public CheckSettings(ChecksConfig config, Settings settings, CheckUses uses) {
        this(read(config, settings.routes(), uses));
    }

    private static Map<String, Check> read(ChecksConfig config, RouteSettings routes, CheckUses uses) {
        Map<String, Check> checks = new TreeMap<>();
        config.checks().forEach((name, check) -> checks.put(name, check(name, check, routes)));
        uses.places().forEach((name, place) -> {
            if (name.equals(SIGN_IN)) {
                checks.putIfAbsent(name, USUAL_SIGN_IN);
            } else if (!checks.containsKey(name)) {
                throw Values.bad(
                        "checks." + name + ".page",
                        "is missing, and " + place + " has @SfCheck(\"" + name + "\")",
                        "/" + name);
            }
        });
        return Collections.unmodifiableMap(checks);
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
    @Override
    public List<PathPattern> paths() {
        return byName.values().stream().flatMap(check -> check.paths().stream()).toList();
    }

    private static Check check(String name, ChecksConfig.CheckConfig config, RouteSettings routes) {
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
                ContextPath.withTwins(routes.contextPath(), paths, routes.publicPaths()::contains));
    }
}
