package io.quarkiverse.sfauth.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.QuarkusTestProfile;
import io.quarkus.test.junit.TestProfile;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The same app with its own logins ranked first, lazy authentication, and its servlets under a context path. */
@QuarkusTest
@TestProfile(SecondFiddleTest.Profile.class)
class SecondFiddleTest {
    public static class Profile implements QuarkusTestProfile {
        @Override
        public Map<String, String> getConfigOverrides() {
            return Map.of(
                    "quarkus.sf-auth.priority",
                    "500",
                    "quarkus.http.auth.proactive",
                    "false",
                    "quarkus.http.auth.permission.oidc.paths",
                    "/oidc/*,/back-from-oidc",
                    "quarkus.management.enabled",
                    "false",
                    "quarkus.management.auth.basic",
                    "false",
                    "quarkus.servlet.context-path",
                    "/shop");
        }
    }

    @TestHTTPResource
    URI app;

    @Test
    void theHigherMechanismChallengesAndWinsExceptOnProtectedPaths() {
        Client client = new Client(app.getPort());
        assertThat(client.copy().get("/open/caller").location()).contains("/authorize?");

        Site.signIn(client, "/private/caller", "42");
        assertThat(client.get("/open/caller").body()).isEqualTo("42 42");
        Site.signInByForm(client);
        assertThat(client.get("/open/caller").body()).isEqualTo("fred nobody");
        assertThat(client.get("/private/caller").body()).isEqualTo("42 42");
    }

    @Test
    void askingForSfUserLeavesOidcsSession() {
        Client client = new Client(app.getPort());
        Site.signInByOidc(client);

        assertThat(client.get("/open/name").outcome()).isEqualTo("401 sign_in_required");
        assertThat(client.get("/open/caller").body()).isEqualTo("olga nobody");
    }

    @Test
    void theWholeSignInStaysUnderTheContextPath() {
        Client client = new Client(app.getPort());
        assertThat(client.copy().begin("/shop/private/shelf/name"))
                .startsWith(client.origin() + "/shop/auth/callback/");

        Site.signIn(client, "/shop/private/shelf/name", "42");
        assertThat(client.get("/shop/private/shelf/name").body()).isEqualTo("Ann none");
        assertThat(client.get("/shop/auth/login").location()).isEqualTo(client.origin() + "/shop/");
        assertThat(client.post("/shop/auth/logout").location()).isEqualTo(client.origin() + "/shop/auth/logout/done");
        assertThat(client.get("/shop/auth/logout/done").body()).contains("href=\"" + client.origin() + "/shop/\"");
    }

    @Test
    void ourRoutesStillAnswerOutsideTheContextPath() {
        Client client = Site.signedIn(app, "42");

        assertThat(client.post("/auth/logout").status()).isEqualTo(303);
        assertThat(client.get("/private/caller").status()).isEqualTo(302);
    }

    @Test
    void requestLogoutWorksBeforeAnythingHasAskedForTheUser() {
        Client client = Site.signedIn(app, "42");
        Client copy = client.copy();
        client.get("/shop/shelf/logout");

        assertThat(copy.get("/private/caller").status()).isEqualTo(302);
    }
}
