package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.cookie.Purpose;
import io.quarkiverse.sfauth.runtime.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlans;
import io.quarkiverse.sfauth.runtime.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.session.AuthState;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.Sessions;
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

    SignOut(ResponsePlans plans, Sessions sessions, AuthEvents events) {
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
        plan.data().drop();
        // Even those that the request did not carry: a response still under way may have set them.
        for (Purpose purpose : List.of(Purpose.SESSION, Purpose.DATA, Purpose.FLASH)) {
            cookies.clear(cookies.style().name(purpose));
        }
        PendingSignIns.clearAll(state, cookies);

        Session live = state.liveSession();
        return sessions.end(state, late -> events.reportApart(new SfAuthEvent.SignedOut(late.user(), late.info())))
                .compose(ended -> live == null
                        ? Future.succeededFuture()
                        : events.report(new SfAuthEvent.SignedOut(live.user(), live.info())));
    }
}
