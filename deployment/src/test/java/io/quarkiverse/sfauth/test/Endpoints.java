package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.Authenticated;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;

/** Pages for tests. Which of them are protected is up to each test's settings. */
@Path("/")
@Produces(MediaType.WILDCARD)
public class Endpoints {
    public record Cart(String owner, List<String> items, LocalDate due) {}

    static final BlockingQueue<CompletableFuture<String>> SLOW_REQUESTS = new LinkedBlockingQueue<>();

    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @Inject
    SecurityIdentity identity;

    /** Any other page. */
    @GET
    @Path("{any:.*}")
    public String who() {
        return session.user().map(SfUser::userId).orElse("nobody");
    }

    @POST
    @Path("{any:.*}")
    public String post(String body) {
        return who() + body;
    }

    @PUT
    @Path("{any:.*}")
    public String put() {
        return who();
    }

    @GET
    @Path("name")
    public String name() {
        return user.username();
    }

    @GET
    @Path("annotated")
    @Authenticated
    public String annotated() {
        return user.userId();
    }

    @GET
    @Path("role")
    @RolesAllowed("admin")
    public String role() {
        return user.userId();
    }

    @GET
    @Path("permission")
    @PermissionsAllowed("publish")
    public String permission() {
        return user.userId();
    }

    @GET
    @Path("identity")
    @Authenticated
    public String identity() {
        return identity.getPrincipal().getName() + " " + new TreeSet<>(identity.getRoles()) + " "
                + new TreeMap<>(identity.getAttributes());
    }

    @GET
    @Path("cached")
    public Response cached(@QueryParam("as") String cacheControl, @QueryParam("put") String value) {
        if (value != null) {
            session.put("text", value);
        }
        return Response.ok("cached").header("Cache-Control", cacheControl).build();
    }

    @GET
    @Path("annotated-cached")
    @Authenticated
    public Response annotatedCached() {
        return cached("public, max-age=60", null);
    }

    @GET
    @Path("slow")
    public Uni<String> slow() {
        CompletableFuture<String> release = new CompletableFuture<>();
        SLOW_REQUESTS.add(release);
        return Uni.createFrom().completionStage(release);
    }

    @GET
    @Path("links")
    public String links(@QueryParam("to") String returnTo) {
        return session.loginUrl(returnTo) + " " + session.logoutUrl();
    }

    @GET
    @Path("session-id")
    public String sessionId() {
        return session.info().map(SfSessionInfo::id).orElse("none");
    }

    @POST
    @Path("leave")
    public Uni<String> leave() {
        return session.logout().invoke(() -> session.flash("notice", "bye")).map(done -> who());
    }

    @POST
    @Path("data/{name}")
    public String store(
            @PathParam("name") String name, @QueryParam("flash") @DefaultValue("false") boolean flash, String value) {
        try {
            if (flash) {
                session.flash(name, value);
            } else if (value.isEmpty()) {
                session.remove(name);
            } else {
                session.put(
                        name,
                        name.equals("cart")
                                ? new Cart(user.userId(), List.of(value), LocalDate.of(2030, 1, 2))
                                : value);
            }
            return "stored";
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    @GET
    @Path("data/{name}")
    public String load(@PathParam("name") String name, @QueryParam("as") @DefaultValue("text") String as) {
        return (as.equals("cart") ? session.get(name, Cart.class) : session.get(name, String.class))
                .map(Object::toString)
                .orElse("empty");
    }

    @GET
    @Path("flashes")
    public String flashes() {
        return session.flashes().toString();
    }
}
