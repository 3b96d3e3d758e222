package io.quarkiverse.sfauth.demo;

import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

// tag::hello[]
@Path("/hello")
public class Hello {
    @Inject
    SfUser user;

    @GET
    @Authenticated
    public String hello() {
        return "Hello, " + user.username() + " (" + user.userId() + ")";
    }
}
// end::hello[]
