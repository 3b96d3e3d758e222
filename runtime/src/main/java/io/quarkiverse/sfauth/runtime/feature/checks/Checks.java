package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.SfCheckCondition;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityUsers;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.request.PathSet;
import io.quarkiverse.sfauth.runtime.feature.checks.CheckSettings.Check;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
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
    private static final BoundedLog LOG = new BoundedLog(Checks.class);

    private final CheckSettings settings;
    private final ResponsePlans plans;
    private final Refusals refusals;
    private final AuthorizationController authorization;
    private final TimeSource time;
    private final SfCheckCondition condition;
    private final Map<String, PathSet> pages = new HashMap<>();
    private final Passes passes;
    private final IdentityUsers users;

    Checks(
            Settings all,
            ResponsePlans plans,
            Refusals refusals,
            AuthorizationController authorization,
            TimeSource time,
            Passes passes,
            CheckSettings settings,
            IdentityUsers users,
            Instance<SfCheckCondition> conditions) {
        this.users = users;
        this.passes = passes;
        this.settings = settings;
        this.plans = plans;
        this.refusals = refusals;
        this.authorization = authorization;
        this.time = time;
        this.condition = conditions.isUnsatisfied() ? (check, identity) -> true : conditions.get();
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
            RoutingContext context, @Nullable SecurityIdentity identity, List<String> names, Predicate<String> waived) {
        plans.of(context).markGuarded();
        UnauthorizedException refusal =
                authorization.isAuthorizationEnabled() ? judge(context, identity, names, waived) : null;
        if (refusal instanceof CheckRequired) {
            refusals.thrown(context, ErrorCode.CHECK_REQUIRED);
        }
        return refusal;
    }

    private @Nullable UnauthorizedException judge(
            RoutingContext context, @Nullable SecurityIdentity identity, List<String> names, Predicate<String> waived) {
        if (identity == null || identity.isAnonymous()) {
            // Nobody at all is refused as @Authenticated would. Another mechanism's challenge could end its caller's
            // session.
            return IdentityUsers.hasCaller(context) ? new CheckRequired(names.get(0)) : new UnauthorizedException();
        }
        SfUser user = users.userOf(identity);
        return user == null
                ? missing(identity, Map.of(), names, name -> false)
                : missing(identity, passes.of(context, user), names, waived);
    }

    /** The same for a WebSocket, which keeps the passes of its upgrade. */
    public @Nullable UnauthorizedException refusal(@Nullable SecurityIdentity identity, List<String> names) {

        return authorization.isAuthorizationEnabled()
                ? missing(
                        identity,
                        identity == null || users.userOf(identity) == null ? Map.of() : Passes.ofSocket(identity),
                        names,
                        name -> false)
                : null;
    }

    private @Nullable CheckRequired missing(
            @Nullable SecurityIdentity identity,
            Map<String, Long> passed,
            List<String> names,
            Predicate<String> waived) {
        for (String name : names) {
            if (!settings.named(name).isLive(passed.get(name), time.now())
                    && !waived.test(name)
                    && applies(name, identity)) {
                return new CheckRequired(name);
            }
        }
        return null;
    }

    private boolean applies(String name, @Nullable SecurityIdentity identity) {
        try {
            return identity == null
                    || identity.isAnonymous()
                    || users.isKeptOut(identity)
                    || condition.applies(name, identity);
        } catch (RuntimeException failure) {
            LOG.errorf(failure, "SfCheckCondition failed, so the check applies");
            return true;
        }
    }
}
