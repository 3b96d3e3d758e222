package io.quarkiverse.sfauth.demo;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfUser;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;

/** Ends all of the user's sessions and API tokens. The form needs no token. */
@Path("/sessions")
public class SignOutEverywhere {
    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @Inject
    SfSessionManager manager;

    // tag::everywhere[]
    @POST
    @Path("end-all")
    public Uni<Response> endAll() {
        return manager.revokeAll(user.userId())
                .chain(session::logout)
                .invoke(() -> session.flash("notice", "You are signed out everywhere."))
                .replaceWith(Response.seeOther(URI.create("/")).build());
    }
    // end::everywhere[]
}
