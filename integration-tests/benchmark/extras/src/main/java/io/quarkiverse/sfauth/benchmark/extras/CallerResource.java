package io.quarkiverse.sfauth.benchmark.extras;

import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.Set;

/** An endpoint that a session and both kinds of token can call. */
@Path("/caller")
public class CallerResource {
    @Inject
    SecurityIdentity identity;

    @Inject
    SfUser user;

    @Inject
    SfTokens tokens;

    @GET
    @NonBlocking
    @Authenticated
    public String name() {
        return "User " + identity.getPrincipal().getName();
    }

    @POST
    public Uni<String> issue() {
        return tokens.issue(user, "script", Set.of("read"), Duration.ofDays(1)).map(SfTokens.Issued::secret);
    }
}
