package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckSettings.Check;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether a caller has passed checks. Only a session's user can have. */
@Singleton
public final class Checks {

    private final CheckSettings settings;
    private final ResponsePlans plans;
    private final AuthorizationController authorization;
    private final TimeSource time;
    private final Map<String, PathSet> pages = new HashMap<>();
    private final Passes passes;

    Checks(
            Settings all,
            ResponsePlans plans,
            AuthorizationController authorization,
            TimeSource time,
            Passes passes,
            CheckSettings settings) {
        this.passes = passes;
        this.settings = settings;
        this.plans = plans;
        this.authorization = authorization;
        this.time = time;
        for (Check check : settings.byName().values()) {
            pages.put(
                    check.name(),
                    new PathSet(
                            all.routes().rootPath(),
                            Stream.ofNullable(check.page())
                                    .map(Page::path)
                                    .filter(Objects::nonNull)
                                    .toList()));
        }
    }

    /** Whether the path can only mean the page where that check is passed. */
    public boolean isPageOf(String name, String rawPath) {
        PathSet page = pages.get(name);
        return page != null && page.hasEveryReading(rawPath);
    }

    /**
     * Why a request may not go on, or null if it may.
     *
     * @param names at least one
     * @param waived checks for which a user is enough
     */
    public @Nullable UnauthorizedException refusal(
            RoutingContext context, @Nullable SfUser user, List<String> names, Predicate<String> waived) {
        plans.of(context).markGuarded();
        if (!authorization.isAuthorizationEnabled()) {
            return null;
        }
        if (user == null) {
            // Nobody at all is refused as @Authenticated would. Another mechanism's challenge could end its caller's
            // session.
            return IdentityUsers.hasCaller(context) ? new CheckRequired(names.get(0)) : new UnauthorizedException();
        }
        return missing(passes.of(context, user), names.stream().filter(waived.negate()));
    }

    /** The same for a WebSocket, which keeps the passes of its upgrade. */
    public @Nullable UnauthorizedException refusal(@Nullable SecurityIdentity identity, List<String> names) {

        return authorization.isAuthorizationEnabled() ? missing(Passes.ofSocket(identity), names.stream()) : null;
    }

    private @Nullable CheckRequired missing(Map<String, Long> passed, Stream<String> names) {
        return names.filter(name -> !settings.named(name).isLive(passed.get(name), time.now()))
                .findFirst()
                .map(CheckRequired::new)
                .orElse(null);
    }
}
