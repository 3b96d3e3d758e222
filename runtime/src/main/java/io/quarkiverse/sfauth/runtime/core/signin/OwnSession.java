package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.identity.NotSignedIn;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkus.arc.All;
import io.quarkus.runtime.LaunchMode;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** A request's own session, given the user whom its identity names. */
@Singleton
public final class OwnSession {
    private static final String REGENERATED = OwnSession.class.getName();

    private final ResponsePlans plans;
    private final Sessions sessions;
    private final List<SessionListener> listeners;

    OwnSession(ResponsePlans plans, Sessions sessions, @All List<SessionListener> listeners) {
        this.plans = plans;
        this.sessions = sessions;
        this.listeners = listeners;
    }

    /** Empty also for a user who came without the session, as that of {@code @TestSecurity} does. */
    public Optional<Session> find(RoutingContext context, Optional<SfUser> user) {
        Session session = plans.currentState(context).session();
        return user.map(named -> session != null && session.userId().equals(named.userId()) ? session : null);
    }

    public Session require(RoutingContext context, Optional<SfUser> user) {
        AuthState state = plans.currentState(context);
        if (state.status() == AuthState.Status.STORE_DOWN) {
            throw new StoreUnavailableException(null);
        }
        if (user.isPresent() && state.session() == null && LaunchMode.current() == LaunchMode.TEST) {
            Logger.getLogger(OwnSession.class)
                    .warn(
                            "Passes and server data need a session, and this user has none. In a test, use SfAuthTesting.signIn in place of @TestSecurity");
        }
        return find(context, user).orElseThrow(NotSignedIn::exception);
    }

    public Future<Void> regenerate(RoutingContext context, Optional<SfUser> user) {
        // A second new cookie in one response would leave the browser's own without its grace.
        if (plans.currentState(context).status() == AuthState.Status.NOBODY || context.get(REGENERATED) != null) {
            return Future.succeededFuture();
        }
        Session old = require(context, user);
        ResponsePlan plan = plans.of(context);
        plan.requireUnsent();
        return sessions.regenerate(old, plan.cookies(), next -> {
                    plan.markSignedIn(next);
                    listeners.forEach(listener -> listener.regenerated(plan, old, next));
                })
                .compose(alive -> {
                    if (!alive) {
                        return Future.failedFuture(NotSignedIn.exception());
                    }
                    context.put(REGENERATED, true);
                    return Future.succeededFuture();
                });
    }

    /** Ties the request's session to a key. See {@link Sessions#tie}. */
    public Future<Optional<Session>> tie(
            RoutingContext context, Session session, String keyHash, Consumer<Session> issued) {
        ResponsePlan plan = plans.of(context);
        return sessions.tie(session, keyHash, plan.cookies(), issued.andThen(plan::markSignedIn));
    }

    public Future<Void> renew(RoutingContext context, Optional<SfUser> user) {
        Session session = require(context, user);
        ResponsePlan plan = plans.of(context);
        plan.requireUnsent();
        plan.skipRenewal();
        return sessions.renew(session, plan.cookies())
                .map(renewed -> {
                    plan.markSignedIn(renewed.orElseThrow(NotSignedIn::exception));
                    return true;
                })
                .mapEmpty();
    }
}
