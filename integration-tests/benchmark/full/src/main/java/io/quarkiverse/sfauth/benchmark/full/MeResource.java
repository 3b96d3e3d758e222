package io.quarkiverse.sfauth.benchmark.full;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfUser;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/me")
public class MeResource {
    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @GET
    @NonBlocking
    @RolesAllowed("member")
    @SfCheck("otp")
    public String name() {
        return session.get("title", String.class).orElseThrow() + " " + user.userId();
    }
}
