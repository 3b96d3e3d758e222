package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkus.arc.Arc;
import io.quarkus.arc.InjectableContext;
import io.quarkus.arc.ManagedContext;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.function.Supplier;

/** Runs the app's code, or our public API, from a plain Vert.x handler, which has no CDI request scope. */
@Singleton
public final class RequestScope {
    private final CurrentVertxRequest request;
    private final CurrentIdentityAssociation association;
    private final SessionIdentities identities;
    private final ResponsePlans plans;

    RequestScope(
            CurrentVertxRequest request,
            CurrentIdentityAssociation association,
            SessionIdentities identities,
            ResponsePlans plans) {
        this.request = request;
        this.association = association;
        this.identities = identities;
        this.plans = plans;
    }

    /** In a scope of its own, which sees the request and its user. Any other scope is set aside meanwhile. */
    public <T> T call(RoutingContext context, Supplier<T> work) {
        ManagedContext scope = Arc.requireContainer().requestContext();
        InjectableContext.ContextState outer = scope.getStateIfActive();
        scope.activate();
        try {
            request.setCurrent(context);
            association.setIdentity(identityOf(context));
            return work.get();
        } finally {
            scope.terminate();
            if (outer != null) {
                scope.activate(outer);
            }
        }
    }

    /** Our own routes come before authentication, and know only the session. */
    private SecurityIdentity identityOf(RoutingContext context) {
        if (context.user() instanceof QuarkusHttpUser user) {
            return user.getSecurityIdentity();
        }
        ResponsePlan plan = plans.of(context);
        AuthState state = plan.currentState();
        Session session = state.session();
        return session == null
                ? QuarkusSecurityIdentity.builder().setAnonymous(true).build()
                : identities.unaugmented(session, state.gateResult(), plan.identity());
    }
}
