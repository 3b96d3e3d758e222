package io.quarkiverse.sfauth.runtime.current;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.config.CheckSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.session.AuthState;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.Sessions;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;

/** What an app does to a live session: a new id, and passes. */
@Singleton
public final class SessionChanges {

    private final Owners owners;
    private final ResponsePlans plans;
    private final Sessions sessions;
    private final CheckSettings checks;
    private final TimeSource time;

    SessionChanges(Owners owners, ResponsePlans plans, Sessions sessions, Settings settings, TimeSource time) {
        this.owners = owners;
        this.plans = plans;
        this.sessions = sessions;
        this.checks = settings.checks();
        this.time = time;
    }

    Future<Void> regenerate(RoutingContext context, Optional<SfUser> user) {
        if (plans.currentState(context).status() == AuthState.Status.NOBODY) {
            return Future.succeededFuture();
        }
        Session old = owners.requireSession(context, user);
        ResponsePlan plan = plans.of(context);
        plan.data().requireUnsent();
        return sessions.regenerate(old, plan.cookies())
                .map(moved -> {
                    Session next = moved.orElseThrow(NotSignedIn::exception);
                    plan.markSignedIn(next);
                    plan.data().move(old, next);
                    return next;
                })
                .mapEmpty();
    }

    void pass(RoutingContext context, Optional<SfUser> user, String name) {
        if (checks.named(name).page() == null) {
            throw new IllegalArgumentException("Only the provider can pass the check " + name);
        }
        plans.of(context).data().pass(owners.requireSession(context, user), name, time.now());
    }

    Optional<Instant> passedAt(RoutingContext context, Optional<SfUser> user, String name) {
        CheckSettings.Check check = checks.named(name);
        return owners.session(context, user)
                .map(session -> {
                    Long passedAt = plans.of(context).data().passes(session).get(name);
                    // An app that names sign-in in no setting or annotation gets no cookie for it.
                    return passedAt != null || checks.byName().containsKey(name)
                            ? passedAt
                            : Long.valueOf(session.createdAt());
                })
                .filter(passedAt -> check.isLive(passedAt, time.now()))
                .map(Instant::ofEpochMilli);
    }
}
