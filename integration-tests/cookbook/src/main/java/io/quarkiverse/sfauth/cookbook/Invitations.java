package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfRefusal;
import io.quarkus.security.Authenticated;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;

// tag::invitations[]
@Path("/join")
public class Invitations {
    private final Set<String> members = new CopyOnWriteArraySet<>(Set.of("1", "2"));
    private final Set<String> unusedLinks = ConcurrentHashMap.newKeySet();

    @POST
    @RolesAllowed("admin")
    public String invite() {
        String link = "/join/" + UUID.randomUUID();
        unusedLinks.add(link);
        return link;
    }

    @GET
    @Path("{code}")
    @Authenticated
    public String welcome() {
        return "Welcome!";
    }

    void admit(@Observes SfAuthEvent.SigningIn event) {
        String userId = event.user().userId();
        if (!members.contains(userId) && !unusedLinks.remove(event.returnTo())) {
            throw new SfRefusal("You need an invitation. Each link works once.");
        }
        members.add(userId);
    }
}
// end::invitations[]
