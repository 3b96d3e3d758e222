package io.quarkiverse.sfauth.runtime.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.runtime.config.CheckSettings;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.reply.ResponsePlan;
import io.quarkiverse.sfauth.runtime.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.session.RoleResult;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Reports a sign-in, to observers that see the callback as a request of the new session. */
@Singleton
public final class SignInCompletion {
    private final AuthEvents events;
    private final SessionIdentities identities;
    private final CurrentVertxRequest request;
    private final CurrentIdentityAssociation association;
    private final RoleResult.Source roles;
    private final boolean checksSignIn;

    SignInCompletion(
            AuthEvents events,
            SessionIdentities identities,
            CurrentVertxRequest request,
            CurrentIdentityAssociation association,
            RoleResult.Source roles,
            Settings settings) {
        this.checksSignIn = settings.checks().byName().containsKey(CheckSettings.SIGN_IN);
        this.events = events;
        this.identities = identities;
        this.request = request;
        this.association = association;
        this.roles = roles;
    }

    Future<Void> run(RoutingContext context, ResponsePlan plan, Session session) {
        String userId = session.userId();
        plan.markSignedIn(session);
        plan.data().start(session);
        if (checksSignIn) {
            plan.data().pass(session, CheckSettings.SIGN_IN, session.createdAt());
        }
        roles.forget(userId);
        return events.report(new SfAuthEvent.SignedIn(session.user(), session.info()), delivery -> {
            ManagedContext scope = Arc.requireContainer().requestContext();
            scope.activate();
            try {
                request.setCurrent(context);
                association.setIdentity(identities.unaugmented(session, RoleResult.NO_ROLES, plan.identity()));
                delivery.run();
            } finally {
                // An observer may have changed the roles, and a request may have read them meanwhile.
                roles.forget(userId);
                scope.terminate();
            }
        });
    }
}
