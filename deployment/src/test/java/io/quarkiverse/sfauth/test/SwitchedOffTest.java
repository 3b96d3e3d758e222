package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.runtime.core.guard.SfMechanism;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenMechanism;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.microprofile.config.ConfigProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SwitchedOffTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.bare("""
            sf.enabled=false
            sf.protected-paths=/private/*
            sf.checks.sign-in.paths=/settings
            sf.checks.otp.page=/otp
            sf.checks.terms.page=/terms
            sf.store.type=redis
            sf.session.encryption-keys=${NO_SUCH_VARIABLE}
            """, Checked.class);

    @Inject
    SfSessionManager manager;

    @Inject
    Instance<HttpAuthenticationMechanism> mechanisms;

    @Test
    void protectedPathsAndAnnotationsRefuseEveryone() {
        for (String page : List.of("/private/x", "/private/f.txt", "/open/..%2fprivate/f.txt", "/name", "/settings")) {
            Answer answer = client().get(page, "Accept: text/html");
            assertThat(answer.outcome()).as(page).isEqualTo("401 sign_in_required");
            assertThat(answer.body()).contains("switched off").doesNotContain("href");
        }
        for (String page : List.of("/annotated", "/checked/method", "/checked/bean")) {
            assertThat(client().get(page).status()).isIn(401, 403);
        }
    }

    @Test
    void thereIsNoRouteMechanismOrDevService() {
        for (String route : List.of("/auth/login", "/auth/callback", "/auth/logout")) {
            assertThat(client().get(route).body()).isEqualTo("nobody");
        }
        assertThat(mechanisms).noneMatch(SfMechanism.class::isInstance).noneMatch(TokenMechanism.class::isInstance);
        assertThat(ConfigProvider.getConfig().getOptionalValue("quarkus.sf-auth.base-url", String.class))
                .isEmpty();
    }

    @Test
    void theBeansStillWork() {
        Client client = client();

        assertThat(client.post("/leave").body()).isEqualTo("nobody");
        assertThat(client.get("/flashes").body()).isEqualTo("{notice=bye}");
        assertThat(client.get("/links").body()).isEqualTo("/auth/login /auth/logout");
        assertThat(manager.list("42").await().indefinitely()).isEmpty();
    }
}
