package io.quarkiverse.sfauth.benchmark.memory;

import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.Authenticated;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/me")
public class MeResource {
    @Inject
    SfUser user;

    @GET
    @NonBlocking
    @Authenticated
    public String name() {
        return user.username();
    }
}
