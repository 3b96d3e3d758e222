package io.quarkiverse.sfauth.demo;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.runtime.annotations.RegisterForReflection;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The home page is public. The settings protect the dashboard. */
@Path("/")
@Produces(MediaType.TEXT_HTML)
public class Pages {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance home(@Nullable SfUser user);

        static native TemplateInstance dashboard(SfUser user, Set<String> roles, int visits);
    }

    // tag::data[]
    @RegisterForReflection // Needed only for a native image.
    public record Visits(int count) {}

    // end::data[]

    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @Inject
    SecurityIdentity identity;

    // tag::public[]
    @GET
    public TemplateInstance home() {
        return Templates.home(session.user().orElse(null));
    }

    // end::public[]

    // tag::data[]
    @GET
    @Path("dashboard")
    public TemplateInstance dashboard() {
        int visits = session.get("visits", Visits.class).map(Visits::count).orElse(0) + 1;
        session.put("visits", new Visits(visits));
        return Templates.dashboard(user, identity.getRoles(), visits);
    }

    // end::data[]

}
