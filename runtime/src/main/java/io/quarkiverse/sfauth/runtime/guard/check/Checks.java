package io.quarkiverse.sfauth.runtime.guard.check;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.config.CheckSettings;
import io.quarkiverse.sfauth.runtime.config.CheckSettings.Check;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.config.value.Page;
import io.quarkiverse.sfauth.runtime.current.Owners;
import io.quarkiverse.sfauth.runtime.identity.CheckRequired;
import io.quarkiverse.sfauth.runtime.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.reply.Challenges;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.request.PathSet;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether a caller has passed checks. Only a session's user can have. */
@Singleton
public final class Checks {

    private final CheckSettings settings;
    private final ResponsePlans plans;
    private final Owners owners;
    private final AuthorizationController authorization;
    private final TimeSource time;
    private final Map<String, PathSet> pages = new HashMap<>();

    Checks(Settings all, ResponsePlans plans, Owners owners, AuthorizationController authorization, TimeSource time) {
        this.settings = all.checks();
        this.plans = plans;
        this.owners = owners;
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
            return Challenges.hasCaller(context) ? new CheckRequired(names.get(0)) : new UnauthorizedException();
        }
        return missing(
                owners.session(context, Optional.of(user))
                        .map(plans.of(context).data()::passes)
                        .orElse(Map.of()),
                names.stream().filter(waived.negate()));
    }

    /** The same for a WebSocket, which keeps the passes of its upgrade. */
    public @Nullable UnauthorizedException refusal(@Nullable SecurityIdentity identity, List<String> names) {
        IdentityWatch watch = IdentityWatch.of(identity);
        return authorization.isAuthorizationEnabled()
                ? missing(watch == null ? Map.of() : watch.passes(), names.stream())
                : null;
    }

    private @Nullable CheckRequired missing(Map<String, Long> passes, Stream<String> names) {
        return names.filter(name -> !settings.named(name).isLive(passes.get(name), time.now()))
                .findFirst()
                .map(CheckRequired::new)
                .orElse(null);
    }
}
