package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.Set;
import org.eclipse.microprofile.context.ManagedExecutor;

/** Pages that issue a token, in each style of code. */
@Path("api/mint")
public class Minting {
    @Inject
    SfTokens tokens;

    @Inject
    SfUser user;

    @Inject
    ManagedExecutor executor;

    @POST
    public Uni<String> onTheEventLoop() {
        return issue(tokens, user);
    }

    @POST
    @Path("executor")
    public String onAnotherThread() {
        return executor.supplyAsync(() -> issue(tokens, user)).join().await().indefinitely();
    }

    static void route(@Observes Router router, SfTokens tokens) {
        router.post("/api/mint/route")
                .handler(context ->
                        issue(tokens, new SessionUser("42", "Ann")).subscribe().with(context::end, context::fail));
    }

    private static Uni<String> issue(SfTokens tokens, SfUser user) {
        return tokens.issue(user, "strong", Set.of("admin"), Duration.ofDays(1)).map(SfTokens.Issued::secret);
    }
}
