package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.AuthenticationSuccessEvent;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** With all that an app can have Quarkus chain to our mechanism's answer: another mechanism, a mapping and an event. */
class InclusiveAuthTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.roles.staff=1
            quarkus.http.auth.inclusive=true
            quarkus.http.auth.inclusive-mode=lax
            quarkus.http.auth.roles-mapping.staff=reader
            """, Devices.class);

    /** Ranks after ours, and answers in a later turn of the event loop. */
    @Singleton
    static class Devices implements HttpAuthenticationMechanism {
        static final List<String> SUCCESSES = new CopyOnWriteArrayList<>();

        @Override
        public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager manager) {
            String device = context.request().getHeader("Device");
            if ("stolen".equals(device)) {
                throw new AuthenticationFailedException();
            }
            SecurityIdentity identity = device == null
                    ? null
                    : QuarkusSecurityIdentity.builder()
                            .setPrincipal(new QuarkusPrincipal(device))
                            .build();
            return Uni.createFrom()
                    .emitter(answer -> context.vertx().runOnContext(unused -> answer.complete(identity)));
        }

        @Override
        public Uni<ChallengeData> getChallenge(RoutingContext context) {
            return Uni.createFrom().nullItem();
        }

        @Override
        public Uni<HttpCredentialTransport> getCredentialTransport(RoutingContext context) {
            return Uni.createFrom()
                    .item(new HttpCredentialTransport(HttpCredentialTransport.Type.OTHER_HEADER, "Device", "device"));
        }

        void succeeded(@Observes AuthenticationSuccessEvent event) {
            RoutingContext context = (RoutingContext) event.getEventProperties().get(RoutingContext.class.getName());
            SUCCESSES.add(new TreeSet<>(
                            HttpSecurityUtils.getSecurityIdentities(context).keySet())
                    .toString());
        }
    }

    private Client user;

    @BeforeEach
    void signIn() {
        user = client().signIn("1");
        Devices.SUCCESSES.clear();
    }

    @Test
    void theRequestWaitsForTheOtherMechanismAndGetsItsMappedRoles() {
        assertThat(user.get("/identity").body()).startsWith("1 [reader, staff] ");
        assertThat(user.get("/identity", "Device: laptop").body()).startsWith("1 [reader, staff] ");
        assertThat(Devices.SUCCESSES).containsExactly("[sf-auth]", "[device, sf-auth]");
    }

    @Test
    void theOtherMechanismsRefusalHoldsBesideOurSession() {
        assertThat(user.get("/identity", "Device: stolen", "Accept: application/json")
                        .status())
                .isEqualTo(401);
        assertThat(Devices.SUCCESSES).isEmpty();
    }
}
