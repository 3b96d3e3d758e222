package io.quarkiverse.sfauth.runtime.feature.checks;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.signin.OwnSession;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Grants and reads the passes of a request's session. */
@Singleton
public final class Passes {

    private final CheckSettings checks;
    private final PassCookie cookie;
    private final ResponsePlans plans;
    private final OwnSession own;
    private final TimeSource time;

    Passes(CheckSettings checks, PassCookie cookie, ResponsePlans plans, OwnSession own, TimeSource time) {
        this.checks = checks;
        this.cookie = cookie;
        this.plans = plans;
        this.own = own;
        this.time = time;
    }

    public void pass(RoutingContext context, Optional<SfUser> user, String name) {
        if (checks.named(name).page() == null) {
            throw new IllegalArgumentException("Only the provider can pass the check " + name);
        }
        cookie.pass(plans.of(context), own.require(context, user), name);
    }

    public void withdraw(RoutingContext context, Optional<SfUser> user, String name) {
        String known = checks.named(name).name();
        own.find(context, user).ifPresent(session -> cookie.remove(plans.of(context), session, known));
    }

    public Optional<Instant> passedAt(RoutingContext context, Optional<SfUser> user, String name) {
        CheckSettings.Check check = checks.named(name);
        return own.find(context, user)
                .map(session -> {
                    Long passedAt = cookie.read(plans.of(context), session).get(name);
                    // An app that names sign-in in no setting or annotation gets no cookie for it.
                    return passedAt != null || checks.byName().containsKey(name)
                            ? passedAt
                            : Long.valueOf(session.life().signedInAt());
                })
                .filter(passedAt -> check.isLive(passedAt, time.now()))
                .map(Instant::ofEpochMilli);
    }

    Map<String, Long> of(RoutingContext context, SfUser user) {
        return own.find(context, Optional.of(user))
                .map(session -> cookie.read(plans.of(context), session))
                .orElse(Map.of());
    }

    static Map<String, Long> ofSocket(@Nullable SecurityIdentity identity) {
        IdentityWatch watch = IdentityWatch.of(identity);
        PassCookie.OfUpgrade carried = watch == null ? null : watch.attached(PassCookie.OfUpgrade.class);
        return carried == null ? Map.of() : carried.passes();
    }
}
