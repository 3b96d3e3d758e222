package io.quarkiverse.sfauth.benchmark.bare;

import io.quarkus.arc.properties.UnlessBuildProperty;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/me")
@UnlessBuildProperty(name = "hooked", stringValue = "true", enableIfMissing = true)
public class MeResource {
    @Inject
    SecurityIdentity identity;

    @GET
    @NonBlocking
    @Authenticated
    public String name() {
        return identity.getPrincipal().getName();
    }
}
