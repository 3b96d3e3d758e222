package org.acme;

import io.quarkiverse.sfauth.SfUser;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

@Path("/account")
public class AccountResource {
    private final SfUser user;

    AccountResource(SfUser user) {
        this.user = user;
    }

    @GET
    @Produces(MediaType.TEXT_PLAIN)
    public String greet() {
        // The provider vouches only for the id. The name is for display: never grant access by it.
        return "Hello, " + user.username() + " (" + user.userId() + ")";
    }
}
