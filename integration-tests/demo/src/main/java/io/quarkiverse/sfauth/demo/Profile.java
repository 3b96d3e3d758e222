package io.quarkiverse.sfauth.demo;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfUser;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

/** An endpoint for scripts and browsers alike. */
// tag::api[]
@Path("/api/me")
public class Profile {
    @Inject
    SfUser user;

    @GET
    @SfScope("profile:read")
    public String me() {
        return user.username() + " (" + user.userId() + ")\n";
    }
}
// end::api[]
