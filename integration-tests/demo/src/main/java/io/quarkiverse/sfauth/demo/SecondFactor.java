package io.quarkiverse.sfauth.demo;

import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.Authenticated;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The page of the check {@code otp}. A user with no authenticator sets one up here. */
@Path("/otp")
@Authenticated
public class SecondFactor {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance ask(@Nullable String newKey, @Nullable String returnTo);
    }

    @Inject
    SfUser user;

    @Inject
    SfSession session;

    @Inject
    Authenticators authenticators;

    @GET
    @Produces(MediaType.TEXT_HTML)
    @Blocking
    public TemplateInstance ask(@QueryParam("return_to") @Nullable String returnTo) {
        return Templates.ask(authenticators.isSetUp(user.userId()) ? null : offeredKey(), returnTo);
    }

    // tag::pass[]
    @POST
    public Response verify(
            @FormParam("code") @DefaultValue("") String code, @FormParam("return_to") @Nullable String returnTo) {
        String problem = authenticators.problemWith(user.userId(), code, offeredKey());
        if (problem == null) {
            session.regenerate().await().indefinitely();
            session.pass("otp");
        } else {
            session.flash("notice", problem);
        }
        // This refuses a target outside the app. Without a pass, the target leads back here.
        return Response.seeOther(URI.create(session.loginUrl(returnTo))).build();
    }

    // end::pass[]

    // tag::server-data[]
    /** The same in every tab of this session, and shown to no other. */
    private String offeredKey() {
        return session.serverData()
                .update("otp-key", String.class, key -> key.orElseGet(Authenticators::newKey))
                .await()
                .indefinitely();
    }
    // end::server-data[]
}
