package io.quarkiverse.sfauth.runtime.core.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.core.reply.SessionListener;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkus.arc.All;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;

/** Reports a sign-in, to observers that see the callback as a request of the new session. */
@Singleton
public final class SignInCompletion {
    private final AuthEvents events;
    private final SessionIdentities identities;
    private final CurrentVertxRequest request;
    private final CurrentIdentityAssociation association;
    private final List<SessionListener> listeners;

    SignInCompletion(
            AuthEvents events,
            SessionIdentities identities,
            CurrentVertxRequest request,
            CurrentIdentityAssociation association,
            @All List<SessionListener> listeners) {
        this.listeners = listeners;
        this.events = events;
        this.identities = identities;
        this.request = request;
        this.association = association;
    }

    Future<Void> run(RoutingContext context, ResponsePlan plan, Session session) {

        plan.markSignedIn(session);
        listeners.forEach(listener -> listener.started(plan, session));
        return events.report(new SfAuthEvent.SignedIn(session.user(), session.info()), delivery -> {
            ManagedContext scope = Arc.requireContainer().requestContext();
            scope.activate();
            try {
                request.setCurrent(context);
                association.setIdentity(identities.unaugmented(session, GateResult.NOTHING_TO_ADD, plan.identity()));
                delivery.run();
            } finally {
                listeners.forEach(listener -> listener.announced(session));
                scope.terminate();
            }
        });
    }
}
