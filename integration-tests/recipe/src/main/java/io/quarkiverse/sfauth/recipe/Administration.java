package io.quarkiverse.sfauth.recipe;

import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.function.Consumer;

// tag::recipe[]
@Path("/users/{id}")
@RolesAllowed("admin")
public class Administration {
    private final SfSessionManager sessions;

    Administration(SfSessionManager sessions) {
        this.sessions = sessions;
    }

    @POST
    @Path("roles/{role}")
    public void grant(@PathParam("id") String id, @PathParam("role") String role) {
        change(id, user -> user.roles.add(role));
    }

    @POST
    @Path("ban")
    public void ban(@PathParam("id") String id) {
        change(id, user -> user.banned = true);
        sessions.revokeAll(id).await().indefinitely(); // Reaches other nodes and open sockets too.
    }

    private void change(String id, Consumer<User> edit) {
        QuarkusTransaction.requiringNew()
                .run(() -> edit.accept(User.<User>findByIdOptional(id).orElseThrow(NotFoundException::new)));
        sessions.refresh(id); // After the commit, or a request could cache the old row again.
    }
}
// end::recipe[]
