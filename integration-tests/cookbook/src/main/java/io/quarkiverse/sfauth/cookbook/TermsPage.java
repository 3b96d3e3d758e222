package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jspecify.annotations.Nullable;

@Path("/terms")
@Authenticated
public class TermsPage {
    private final Terms terms;
    private final SfUser user;
    private final SfSession session;
    private final SfSessionManager sessions;

    TermsPage(Terms terms, SfUser user, SfSession session, SfSessionManager sessions) {
        this.terms = terms;
        this.user = user;
        this.session = session;
        this.sessions = sessions;
    }

    // tag::page[]
    @GET
    @Produces(MediaType.TEXT_HTML)
    public String show() {
        return "<p>Be kind.</p><form method=post><button>Accept</button></form>";
    }

    @POST
    public Response accept(@QueryParam("return_to") @Nullable String returnTo) {
        terms.accept(user.userId());
        sessions.refresh(user.userId()); // Drops the cached roles.
        return Response.seeOther(URI.create(session.loginUrl(returnTo))).build();
    }
    // end::page[]
}
