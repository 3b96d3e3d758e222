package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.runtime.annotations.RegisterForReflection;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/** Roles from a resolver, and an immutable session value, so that both run natively too. */
@Path("/members")
public class Members implements SfRoleResolver {
    @RegisterForReflection
    public static final class Badge {
        public final String text;

        Badge(String text) {
            this.text = text;
        }
    }

    /** Stands for the app's database. Each node has its own. */
    private final Set<String> members = new CopyOnWriteArraySet<>(Set.of("member"));

    @Inject
    SfSession session;

    @Inject
    SfSessionManager manager;

    @Override
    public Set<String> roles(SfUser user) {
        return members.contains(user.userId()) ? Set.of("member") : Set.of();
    }

    @GET
    @RolesAllowed("member")
    public String badge() {
        session.put("badge", new Badge("gold"));
        return session.get("badge", Badge.class).orElseThrow().text;
    }

    @POST
    public void admit(String userId) {
        members.add(userId);
    }

    @POST
    @Path("refresh")
    public void refresh(String userId) {
        manager.refresh(userId);
    }
}
