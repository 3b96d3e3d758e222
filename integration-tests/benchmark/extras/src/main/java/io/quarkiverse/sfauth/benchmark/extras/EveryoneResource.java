package io.quarkiverse.sfauth.benchmark.extras;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfSessionStore;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Collectors;

/** Fills the store, and goes through it. */
@Path("/everyone")
public class EveryoneResource {
    @Inject
    SfSessionStore store;

    @Inject
    SfSessionManager manager;

    /** One session for each user, which is the most work for Redis. */
    @POST
    @Path("fill")
    public Uni<Void> fill(@QueryParam("users") int users, @HeaderParam("User-Agent") String agent) {
        Instant now = Instant.now();
        return Multi.createFrom()
                .range(0, users)
                .onItem()
                .transformToUni(user -> store.add(new SfSessionInfo(
                        UUID.randomUUID().toString(),
                        "user" + user,
                        now,
                        now,
                        now.plus(Duration.ofHours(2)),
                        agent,
                        "127.0.0.1")))
                .merge(32)
                .onItem()
                .ignoreAsUni();
    }

    @GET
    public Uni<Long> all() {
        return manager.all().collect().with(Collectors.counting());
    }

    @POST
    @Path("revoke")
    public Uni<Void> revoke() {
        return manager.revokeEveryone();
    }
}
