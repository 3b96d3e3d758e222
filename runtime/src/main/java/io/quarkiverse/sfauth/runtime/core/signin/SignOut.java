package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.quarkus.arc.All;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;

/** The only way out of a session, for the route, {@code SfSession.logout()} and servlets. */
@Singleton
public final class SignOut {
    private final ResponsePlans plans;
    private final Sessions sessions;
    private final AuthEvents events;
    private final List<SessionListener> listeners;

    SignOut(ResponsePlans plans, Sessions sessions, AuthEvents events, @All List<SessionListener> listeners) {
        this.listeners = listeners;
        this.plans = plans;
        this.sessions = sessions;
        this.events = events;
    }

    /** Clears our cookies in any case, and fails if the store cannot record the sign-out yet. */
    public Future<Void> run(RoutingContext context) {
        AuthState state = plans.currentState(context);
        ResponsePlan plan = plans.of(context);
        ResponseCookies cookies = plan.cookies();
        plan.markSignedOut();
        // Even if the request did not carry it: a response still under way may have set it.
        cookies.clear(cookies.style().name(Purpose.SESSION));
        listeners.forEach(listener -> listener.signedOut(plan));
        PendingSignIns.clearAll(state, cookies);

        // Also one whose cookie has been replaced, which is nobody's but still ends it.
        Session live = state.liveSession() != null
                ? state.liveSession()
                : state.presented().stream()
                        .filter(session -> session.stored() != null)
                        .findFirst()
                        .orElse(null);
        return sessions.end(state, late -> events.reportApart(new SfAuthEvent.SignedOut(late.user(), late.info())))
                .compose(ended -> live == null
                        ? Future.succeededFuture()
                        : events.report(new SfAuthEvent.SignedOut(live.user(), live.info())));
    }
}
