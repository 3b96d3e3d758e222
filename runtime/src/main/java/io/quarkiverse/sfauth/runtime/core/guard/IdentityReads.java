package io.quarkiverse.sfauth.runtime.core.guard;

import io.quarkiverse.sfauth.runtime.core.reply.ResponsePlans;
import io.quarkus.arc.Arc;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.enterprise.inject.Any;

/**
 * Notes that the request's code asked who is signed in, also when nobody is. {@code SfUser}, an injected
 * {@code SecurityIdentity} or {@code Principal} and the security annotations all ask here.
 */
@Decorator
@Priority(0)
public class IdentityReads implements CurrentIdentityAssociation {
    private final CurrentIdentityAssociation association;
    private final CurrentVertxRequest request;

    IdentityReads(@Delegate @Any CurrentIdentityAssociation association, CurrentVertxRequest request) {
        this.association = association;
        this.request = request;
    }

    @Override
    public SecurityIdentity getIdentity() {
        note();
        return association.getIdentity();
    }

    @Override
    public Uni<SecurityIdentity> getDeferredIdentity() {
        note();
        return association.getDeferredIdentity();
    }

    @Override
    public void setIdentity(SecurityIdentity identity) {
        association.setIdentity(identity);
    }

    @Override
    public void setIdentity(Uni<SecurityIdentity> identity) {
        association.setIdentity(identity);
    }

    private void note() {
        RoutingContext context = Arc.requireContainer().requestContext().isActive() ? request.getCurrent() : null;
        if (context != null) {
            ResponsePlans.markUserRead(context);
        }
    }
}
