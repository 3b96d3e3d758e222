package io.quarkiverse.sfauth.benchmark.least;

import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/me")
public class MeResource {
    public interface User {
        String name();
    }

    @Inject
    User user;

    /** In the scope that {@code SfUser} has. */
    @Produces
    @RequestScoped
    static User user(SecurityIdentity identity) {
        return identity.getPrincipal()::getName;
    }

    @GET
    @NonBlocking
    @Authenticated
    public String name() {
        return user.name();
    }
}
