package io.quarkiverse.sfauth.account.runtime.signin;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.factor.Accounts;
import io.quarkiverse.sfauth.account.runtime.factor.OtherAccess;
import io.quarkiverse.sfauth.account.runtime.factor.Sweep;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.reply.Withheld;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes nobody of a user who must have a factor and has none, except on the account's own pages. It is the last
 * augmentor, since a session gate would not see the roles that other augmentors give.
 */
@Singleton
public final class RequiredFactor implements SecurityIdentityAugmentor {
    private static final String EVERYONE = "**";
    private static final long RECHECK_MILLIS = 5000;
    private static final int MAX_REMEMBERED = 10_000;
    private static final Withheld TRY_AGAIN = new Withheld(ErrorCode.STORE_UNAVAILABLE, null);

    private final Accounts accounts;
    private final TimeSource time;
    private final Set<String> roles;
    private final Set<String> ownPaths;
    private final Withheld mustEnrol;
    private final OtherAccess others;
    /** When each user was last seen to have a factor. Only a yes is kept, and no sign-in relies on it. */
    private final Map<String, Long> enrolledAt = Caffeine.newBuilder()
            .maximumSize(MAX_REMEMBERED)
            .executor(Runnable::run)
            .<String, Long>build()
            .asMap();

    private final ResponsePlans plans;

    RequiredFactor(
            Accounts accounts,
            AccountSettings settings,
            Settings core,
            TimeSource time,
            ResponsePlans plans,
            OtherAccess others) {
        this.plans = plans;
        this.accounts = accounts;
        this.time = time;
        this.others = others;
        this.roles = settings.requiredRoles();
        this.ownPaths = Stream.of(AccountPath.values())
                .filter(page -> page != AccountPath.TOKENS)
                .map(page -> core.routes().rootPath() + settings.pathOf(page))
                .collect(Collectors.toUnmodifiableSet());
        this.mustEnrol = new Withheld(ErrorCode.CHECK_REQUIRED, settings.page(AccountPath.AUTHENTICATOR));
    }

    @Override
    public int priority() {
        return Integer.MIN_VALUE;
    }

    @Override
    public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext unused) {
        return augment(identity, unused, Map.of());
    }

    @Override
    public Uni<SecurityIdentity> augment(
            SecurityIdentity identity, AuthenticationRequestContext unused, Map<String, Object> attributes) {
        String userId = roles.isEmpty() ? null : idIfRequired(identity);
        RoutingContext context = userId == null ? null : HttpSecurityUtils.getRoutingContextAttribute(attributes);
        if (userId == null || (context != null && ownPaths.contains(context.normalizedPath()))) {
            return Uni.createFrom().item(identity);
        }
        // Not now: a sweep may have ended the session or token since the request found it alive.
        long readAt = context == null ? time.now() : plans.currentState(context).now();
        long seenAt = enrolledAt.getOrDefault(userId, 0L);
        if (seenAt <= readAt && readAt < seenAt + RECHECK_MILLIS) {
            return Uni.createFrom().item(identity);
        }
        return CallerContext.toUni(() -> CallerContext.resume(accounts.fetch(userId))
                .map(account -> account.hasFactor()
                        ? admit(userId, identity, account.sweep(), context, readAt)
                        : nobody(context, mustEnrol))
                .otherwise(failure -> nobody(context, TRY_AGAIN)));
    }

    private @Nullable String idIfRequired(SecurityIdentity identity) {
        Object userId = identity.isAnonymous() ? null : identity.getAttribute("sf_user_id");
        return userId instanceof String id
                        && (roles.contains(EVERYONE) || roles.stream().anyMatch(identity::hasRole))
                ? id
                : null;
    }

    private SecurityIdentity admit(
            String userId, SecurityIdentity identity, Sweep sweep, @Nullable RoutingContext context, long readAt) {
        if (!others.isSettled(sweep, readAt)) {
            // Or the owner's first factor would let in a stranger who has been waiting with a session or a token.
            Session session =
                    context == null ? null : plans.currentState(context).liveSession();
            return session != null && sweep.spares(session.id(), session.life().createdAt())
                    ? identity
                    : nobody(context, TRY_AGAIN);
        }

        enrolledAt.put(userId, readAt);
        return identity;
    }

    private static SecurityIdentity nobody(@Nullable RoutingContext context, Withheld why) {
        if (context != null) {
            why.noteOn(context);
        }
        return QuarkusSecurityIdentity.builder().setAnonymous(true).build();
    }
}
