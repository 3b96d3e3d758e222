package io.quarkiverse.sfauth.demo;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;

/** Shows an administrator who is signed in. */
// tag::role[]
@Path("/admin")
@RolesAllowed("admin")
// end::role[]
public class Admin {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance everyone(long count, List<SfSessionInfo> sessions);

        static native TemplateInstance confirm();
    }

    @Inject
    SfSession session;

    @Inject
    SfSessionManager manager;

    // tag::everyone[]
    @GET
    @Produces(MediaType.TEXT_HTML)
    public Uni<TemplateInstance> everyone() {
        return Uni.combine()
                .all()
                .unis(
                        manager.count(),
                        manager.all().select().first(50).collect().asList())
                .with(Templates::everyone);
    }

    @POST
    @Path("end-all")
    public Uni<Response> endAll() {
        return manager.revokeEveryone()
                .chain(session::logout)
                .invoke(() -> session.flash("notice", "Everyone is signed out."))
                .replaceWith(Response.seeOther(URI.create("/")).build());
    }
    // end::everyone[]

    @GET
    @Path("end-all")
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance confirm() {
        return Templates.confirm();
    }
}
