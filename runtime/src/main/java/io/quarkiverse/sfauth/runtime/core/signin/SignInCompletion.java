package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.reply.RequestScope;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkus.arc.All;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;

/** Reports a sign-in, to observers that see the callback as a request of the new session. */
@Singleton
public final class SignInCompletion {
    private final AuthEvents events;
    private final RequestScope scope;
    private final List<SessionListener> listeners;

    SignInCompletion(AuthEvents events, RequestScope scope, @All List<SessionListener> listeners) {
        this.listeners = listeners;
        this.events = events;
        this.scope = scope;
    }

    Future<Void> run(RoutingContext context, ResponsePlan plan, Session session) {

        plan.markSignedIn(session);
        listeners.forEach(listener -> listener.started(plan, session));
        return events.report(
                new SfAuthEvent.SignedIn(session.user(), session.info()),
                delivery -> scope.call(context, () -> {
                    try {
                        delivery.run();
                        return session;
                    } finally {
                        listeners.forEach(listener -> listener.announced(session));
                    }
                }));
    }
}
