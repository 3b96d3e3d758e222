package io.quarkiverse.sfauth.recipe;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSecurityEvent;
import io.quarkiverse.sfauth.SfSession;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkus.security.Authenticated;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;

/** Small examples that the docs include. */
@Path("actions")
@Authenticated
public class SessionActions {
    private static final Logger LOG = Logger.getLogger(SessionActions.class);

    private final SfSession session;
    private final SfSessionManager sessions;
    private final SfTokens tokens;

    SessionActions(SfSession session, SfSessionManager sessions, SfTokens tokens) {
        this.session = session;
        this.sessions = sessions;
        this.tokens = tokens;
    }

    // tag::withdraw[]
    @POST
    @Path("lock")
    public void lock() {
        session.withdraw("sign-in");
    }
    // end::withdraw[]

    // tag::logout-url[]
    @GET
    @Path("logout-url")
    public String whereToPost() {
        return session.logoutUrl("/goodbye");
    }
    // end::logout-url[]

    // tag::others[]
    @POST
    @Path("sign-out-elsewhere")
    public Uni<Void> signOutElsewhere() {
        SfSessionInfo mine = session.info().orElseThrow();
        return sessions.revokeOthers(mine.userId(), mine.id());
    }

    @POST
    @Path("forget-me")
    public Uni<Void> forgetMe() {
        return sessions.erase(session.user().orElseThrow().userId()).chain(session::logout);
    }
    // end::others[]

    // tag::device-bound[]
    static boolean isBound(SecurityIdentity identity) {
        return Boolean.TRUE.equals(identity.getAttribute("sf_device_bound"));
    }
    // end::device-bound[]

    // tag::plain-user[]
    Uni<SfTokens.Issued> tokenForTheNightlyExport() {
        return tokens.issue(SfUser.of("42", "Ann"), "export", Set.of("orders:read"), Duration.ofHours(1));
    }
    // end::plain-user[]

    // tag::credential[]
    static Optional<String> tokenToPassOn(SecurityIdentity identity) {
        return Optional.ofNullable(identity.getCredential(TokenCredential.class))
                .map(TokenCredential::getToken);
    }
    // end::credential[]

    // tag::events[]
    static void refused(@Observes SfAuthEvent.AccessRefused event) {
        LOG.debugf("%s at %s, from %s", event.code(), event.path(), event.address());
    }

    static void passed(@Observes SfAuthEvent.CheckPassed event) {
        LOG.debugf("%s passed %s", event.user().userId(), event.check());
    }

    static void inOrOut(@Observes SfSecurityEvent event) {
        LOG.debugf("%s of %s", event.type(), event.getSecurityIdentity().getPrincipal());
    }
    // end::events[]
}
