package io.quarkiverse.sfauth.benchmark.none;

import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/me")
public class MeResource {
    @GET
    @NonBlocking
    public String name() {
        return "User 100000000";
    }
}
