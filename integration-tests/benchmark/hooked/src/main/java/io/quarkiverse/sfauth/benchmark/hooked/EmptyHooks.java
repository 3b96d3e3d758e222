package io.quarkiverse.sfauth.benchmark.hooked;

import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

@Singleton
public class EmptyHooks {
    /** Stands for {@code SfUser}. */
    public interface User {
        String username();
    }

    private final CurrentIdentityAssociation association;

    EmptyHooks(CurrentIdentityAssociation association) {
        this.association = association;
    }

    @Produces
    @RequestScoped
    User user() {
        return association.getIdentity().getPrincipal()::getName;
    }

    /** Where the cookie is read, where it is renewed and the caching decided, and where paths are guarded. */
    void register(@Observes Filters filters) {
        filters.register(
                context -> {
                    context.addHeadersEndHandler(unused -> {});
                    context.next();
                },
                SecurityHandlerPriorities.AUTHENTICATION + 1);
        filters.register(RoutingContext::next, SecurityHandlerPriorities.AUTHENTICATION - 1);
    }

    /** Where it is noted that a response depends on who asks. */
    @Decorator
    @Priority(0)
    public static class Looks implements CurrentIdentityAssociation {
        private final CurrentIdentityAssociation association;

        Looks(@Delegate @Any CurrentIdentityAssociation association) {
            this.association = association;
        }

        @Override
        public SecurityIdentity getIdentity() {
            return association.getIdentity();
        }

        @Override
        public Uni<SecurityIdentity> getDeferredIdentity() {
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
    }
}
