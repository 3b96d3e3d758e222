package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.PermissionsAllowed;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Duration;
import java.util.Map;
import java.util.Set;

@Path("/api/orgs/{org}")
public class Projects {
    private final SfTokens tokens;
    private final SfUser user;

    Projects(SfTokens tokens, SfUser user) {
        this.tokens = tokens;
        this.user = user;
    }

    // tag::endpoint[]
    @GET
    @Path("projects")
    @SfScope("projects:read")
    @PermissionsAllowed("org-view")
    public String list(@PathParam("org") String org) {
        return "The projects of " + org;
    }
    // end::endpoint[]

    // tag::issue[]
    @POST
    @Path("tokens")
    @PermissionsAllowed("org-manage")
    public Uni<String> issue(@PathParam("org") String org) {
        return tokens.issue(user, "CI", Set.of("projects:read"), Duration.ofDays(30), Map.of("org", org))
                .map(SfTokens.Issued::secret);
    }
    // end::issue[]
}
