package io.quarkiverse.sfauth.benchmark.full;

import io.quarkiverse.sfauth.SfSession;
import io.quarkus.security.Authenticated;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;

/** Gives a session the pass and the value that {@link MeResource} needs. */
@Path("/otp")
public class OtpResource {
    @Inject
    SfSession session;

    @POST
    @Authenticated
    public void pass() {
        session.pass("otp");
        session.put("title", "User");
    }
}
