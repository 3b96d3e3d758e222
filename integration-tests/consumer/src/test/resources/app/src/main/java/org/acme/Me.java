package org.acme;

import io.quarkiverse.sfauth.SfUser;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/me")
public class Me {
    @Inject
    SfUser user;

    @GET
    public String get() {
        return user.userId() + ": " + user.username();
    }
}
