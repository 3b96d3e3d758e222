package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.SfScope;
import io.quarkiverse.sfauth.SfToken;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** API tokens, and an endpoint for them. */
@Path("/")
public class Tokens {
    @Inject
    SfUser user;

    @Inject
    SfToken token;

    @Inject
    SfTokens tokens;

    @POST
    @Path("private/tokens")
    public Uni<SfTokens.Issued> issue() {
        return tokens.issue(user, "script", Set.of("orders:read"), Duration.ofDays(1));
    }

    @POST
    @Path("private/tokens/scoped")
    public Uni<String> issueWith(String scopes) {
        return tokens.issue(user, "script", Set.of(scopes.split(" ", -1)), Duration.ofDays(1))
                .map(SfTokens.Issued::secret);
    }

    @GET
    @Path("private/tokens")
    public Uni<List<SfTokens.Info>> list() {
        return tokens.list(user.userId());
    }

    @POST
    @Path("private/tokens/revoke")
    public Uni<Void> revoke(String id) {
        return tokens.revoke(user.userId(), id);
    }

    @GET
    @Path("api/orders")
    @SfScope("orders:read")
    public String orders() {
        return (String) token.claims().getOrDefault("sub", "none");
    }

    @GET
    @Path("api/members")
    @SfScope("orders:read")
    @RolesAllowed("member")
    public String members() {
        return "welcome";
    }
}
