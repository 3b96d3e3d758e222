package io.quarkiverse.sfauth.benchmark.jwt;

import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/caller")
public class CallerResource {
    @Inject
    SecurityIdentity identity;

    @GET
    @NonBlocking
    @Authenticated
    public String name() {
        return identity.getPrincipal().getName();
    }
}
