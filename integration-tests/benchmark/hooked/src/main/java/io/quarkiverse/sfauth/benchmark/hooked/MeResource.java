package io.quarkiverse.sfauth.benchmark.hooked;

import io.quarkus.security.Authenticated;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/me")
public class MeResource {
    @Inject
    EmptyHooks.User user;

    @GET
    @NonBlocking
    @Authenticated
    public String name() {
        return user.username();
    }
}
