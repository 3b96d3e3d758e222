package io.quarkiverse.sfauth.demo;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Objects;

/** Shows users where they are signed in, and lets them end any of it. The forms need no tokens. */
@Path("/sessions")
public class YourSessions {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance list(List<SfSessionInfo> sessions, String currentId);
    }

    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @Inject
    SfSessionManager manager;

    @GET
    @Produces(MediaType.TEXT_HTML)
    public Uni<TemplateInstance> list() {
        String currentId = session.info().map(SfSessionInfo::id).orElse("");
        return manager.list(user.userId()).map(sessions -> Templates.list(sessions, currentId));
    }

    @POST
    @Path("end")
    public Uni<Response> end(@FormParam("id") String sessionId) {
        return manager.revoke(user.userId(), Objects.requireNonNullElse(sessionId, ""))
                .map(done -> tell("That session has ended.", "/sessions"));
    }

    // tag::everywhere[]
    @POST
    @Path("end-all")
    public Uni<Response> endAll() {
        return manager.revokeAll(user.userId())
                .chain(session::logout)
                .map(done -> tell("You are signed out everywhere.", "/"));
    }

    private Response tell(String message, String page) {
        session.flash("notice", message);
        return Response.seeOther(URI.create(page)).build();
    }
    // end::everywhere[]
}
