package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.runtime.annotations.RegisterForReflection;
import io.quarkus.security.Authenticated;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.LocalDate;
import java.util.List;

/** A thin HTTP face on the public API. */
@Path("/")
public class Api {
    @RegisterForReflection
    public record Cart(List<String> items, LocalDate due) {}

    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @Inject
    SfSessionManager manager;

    /** Blocking, to show that an outage does not use up the workers. */
    @GET
    @Path("who")
    public String who() {
        return session.user().map(SfUser::userId).orElse("nobody");
    }

    @GET
    @Path("me")
    public SfUser me() {
        return user;
    }

    @GET
    @Path("annotated")
    @Authenticated
    public String annotated() {
        return user.userId();
    }

    @GET
    @Path("private/who")
    public String guarded() {
        return user.userId();
    }

    @GET
    @Path("private/sessions")
    public Uni<List<SfSessionInfo>> sessions() {
        return manager.list(user.userId());
    }

    @GET
    @Path("private/events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public Multi<String> events() {
        return Multi.createFrom().emitter(source -> source.emit("hello"));
    }

    /** The bytes in use after a full collection. */
    @GET
    @Path("heap")
    public long heap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    @POST
    @Path("private/revoke-all")
    public Uni<Void> revokeAll() {
        return manager.revokeAll(user.userId());
    }

    @POST
    @Path("private/regenerate")
    public Uni<Void> regenerate() {
        return session.regenerate();
    }

    @POST
    @Path("private/cart")
    public void fill(String item) {
        session.put("cart", new Cart(List.of(item), LocalDate.of(2030, 1, 2)));
        session.flash("notice", "Added " + item);
    }

    @GET
    @Path("private/cart")
    public String cart() {
        return session.get("cart", Cart.class).map(Cart::toString).orElse("empty") + " " + session.flashes();
    }
}
