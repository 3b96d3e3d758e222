package io.quarkiverse.sfauth.demo;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** Lets users make and revoke API tokens.  */
@Path("/tokens")
@Produces(MediaType.TEXT_HTML)
public class YourTokens {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance list(List<SfTokens.Info> tokens);

        static native TemplateInstance issued(SfTokens.Issued token, URI api);
    }

    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @Inject
    SfTokens tokens;

    @GET
    public Uni<TemplateInstance> list() {
        return tokens.list(user.userId()).map(Templates::list);
    }

    // tag::issue[]
    @POST
    public Uni<Response> issue(@FormParam("label") @DefaultValue("") String label, UriInfo uri) {
        return tokens.issue(user, label, Set.of("profile:read"), Duration.ofDays(30))
                .map(token -> Response.ok(
                                Templates.issued(token, uri.getBaseUri().resolve("api/me")))
                        .build())
                .onFailure(failure ->
                        failure instanceof IllegalArgumentException || failure instanceof IllegalStateException)
                .recoverWithItem(failure -> tell(String.valueOf(failure.getMessage())));
    }

    // end::issue[]

    @POST
    @Path("revoke")
    public Uni<Response> revoke(@FormParam("id") @DefaultValue("") String id) {
        return tokens.revoke(user.userId(), id).map(done -> tell("That token is revoked."));
    }

    private Response tell(String message) {
        session.flash("notice", message);
        return Response.seeOther(URI.create("/tokens")).build();
    }
}
