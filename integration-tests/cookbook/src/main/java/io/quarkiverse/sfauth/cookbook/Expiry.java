package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfSession;
import io.quarkus.security.Authenticated;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;

// tag::expiry[]
@Path("/api/session")
@Authenticated
public class Expiry {
    public record TimeLeft(long seconds, boolean renewable) {}

    private final SfSession session;

    Expiry(SfSession session) {
        this.session = session;
    }

    @GET
    public TimeLeft timeLeft() {
        Instant expiresAt = session.info().orElseThrow().expiresAt();
        return new TimeLeft(
                Duration.between(Instant.now(), expiresAt).toSeconds(),
                expiresAt.isBefore(session.endsAt().orElseThrow()));
    }

    @POST
    @Path("renew")
    public Uni<TimeLeft> renew() {
        return session.renew().replaceWith(this::timeLeft);
    }
}
// end::expiry[]
