package io.quarkiverse.sfauth.extensions;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.QuarkusTestProfile;
import io.quarkus.test.junit.TestProfile;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same promises with proactive authentication off, and an augmentor that makes the event loop wait. */
@QuarkusTest
@TestProfile(LazyIdentityTest.Lazy.class)
class LazyIdentityTest extends IdentityTest {
    @ParameterizedTest
    @ValueSource(strings = {"blocking", "loop", "uni", "route"})
    void aUserWhomTheAugmentorRefusesIsNoSfUser(String style) {
        assertThat(TestApp.signIn(app, "banned").get("/open/" + style).status()).isEqualTo(401);
    }

    @Test
    void anAugmentorMayNeedTheRequestScope() {
        assertThat(TestApp.signIn(app, "scoped").get("/open/caller").body()).isEqualTo("scoped scoped");
    }

    public static class Lazy implements QuarkusTestProfile {
        @Override
        public Map<String, String> getConfigOverrides() {
            return Map.of("quarkus.http.auth.proactive", "false");
        }

        @Singleton
        static class SlowAugmentor implements SecurityIdentityAugmentor {
            @Inject
            CurrentVertxRequest requestScoped;

            @Override
            public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
                if (!identity.isAnonymous() && identity.getPrincipal().getName().equals("scoped")) {
                    return Uni.createFrom().item(requestScoped.getCurrent() == null ? null : identity);
                }
                return context.runBlocking(() -> {
                    if (!identity.isAnonymous()
                            && identity.getPrincipal().getName().equals("banned")) {
                        throw new AuthenticationFailedException();
                    }
                    return identity;
                });
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"loop", "blocking", "route"})
    void aScopeIsNotEnoughForAUserWhomTheAugmentorRefuses(String style) {
        assertThat(new Client(app.getPort())
                        .get("/open/shop/" + style, apiToken("banned", "orders"))
                        .status())
                .isEqualTo(401);
    }
}
