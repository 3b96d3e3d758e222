package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.SfCheck;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.LocalDate;
import java.util.List;

/** Checks, server data and administration. */
@Path("/vault")
public class Vault {
    @ApplicationScoped
    @SfCheck("otp")
    static class Safe {
        @SfCheck("terms")
        String open() {
            return "gold";
        }
    }

    @Inject
    SfSession session;

    @Inject
    SfSessionManager manager;

    @Inject
    Safe safe;

    @GET
    @SfCheck("otp")
    public String open() {
        return safe.open();
    }

    @POST
    @Path("pass")
    public Uni<Void> pass(String check) {
        session.pass(check);
        return session.regenerate();
    }

    @POST
    @Path("cart")
    public Uni<Void> fill(String item) {
        return session.serverData().put("cart", new Api.Cart(List.of(item), LocalDate.of(2030, 1, 2)));
    }

    @GET
    @Path("cart")
    public Uni<String> cart() {
        return session.serverData()
                .get("cart", Api.Cart.class)
                .map(cart -> cart.map(found -> found.items().get(0)).orElse("empty"));
    }

    @POST
    @Path("count")
    public Uni<Integer> count() {
        return session.serverData().update("count", Integer.class, count -> count.orElse(0) + 1);
    }

    @GET
    @Path("everyone")
    @Produces(MediaType.APPLICATION_JSON)
    public Multi<SfSessionInfo> everyone() {
        return manager.all();
    }

    @GET
    @Path("everyone/count")
    public Uni<Long> countEveryone() {
        return manager.count();
    }

    @POST
    @Path("everyone/revoke")
    public Uni<Void> revokeEveryone() {
        return manager.revokeEveryone();
    }
}
