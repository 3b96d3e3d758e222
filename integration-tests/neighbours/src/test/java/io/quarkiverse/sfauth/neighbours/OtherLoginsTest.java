package io.quarkiverse.sfauth.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OtherLoginsTest {
    @TestHTTPResource
    URI app;

    @TestHTTPResource(value = "health", management = true)
    URI health;

    @Test
    void eachPathGetsTheChallengeOfItsMechanism() {
        for (Client client : List.of(new Client(app.getPort()), Site.signedIn(app, "42"))) {
            assertThat(client.get("/form/caller").location()).endsWith("/login.html");
            assertThat(client.get("/oidc/caller").location()).contains("/authorize?");
        }
        assertThat(new Client(app.getPort()).get("/open/caller").redirectUri()).contains("/auth/callback/");
    }

    @Test
    void allThreeSessionsLiveInOneBrowserAndOurSignOutEndsOnlyOurs() {
        Client client = Site.signedIn(app, "42");
        assertThat(Site.signInByForm(client).status()).isEqualTo(302);
        Site.signInByOidc(client);

        assertThat(client.get("/open/caller").body()).isEqualTo("42 42");
        assertThat(client.post("/auth/logout").status()).isEqualTo(303);
        assertThat(client.get("/form/caller").body()).isEqualTo("fred nobody");
        assertThat(client.get("/oidc/caller").body()).isEqualTo("olga nobody");
    }

    @Test
    void oidcsSignOutWorksBesideOurSessionAndLeavesIt() {
        Client client = new Client(app.getPort());
        Site.signInByOidc(client);
        Site.signIn(client, "/auth/login", "42");

        assertThat(client.get("/leave-oidc").location()).contains("/end?");
        assertThat(client.cookies()).doesNotContainKey("q_session");
        assertThat(client.get("/private/caller").body()).isEqualTo("42 42");
    }

    @Test
    void oidcsFrontChannelLogoutAndPostedReturnReachOidc() {
        Client client = Site.signedIn(app, "42");
        client.get("/oidc/caller");
        assertThat(client.post("/back-from-oidc?state=wrong&state=twice").status())
                .isNotIn(404, 405);

        Site.signInByOidc(client);
        Client withoutOurs = client.copy();
        withoutOurs.post("/auth/logout");
        Site.signIn(client, "/auth/login", "42");
        assertThat(client.get("/told-to-leave").status())
                .isEqualTo(withoutOurs.get("/told-to-leave").status())
                .isNotEqualTo(404);
    }

    @Test
    void askingForSfUserLeavesTheOthersSessions() {
        Client client = new Client(app.getPort());
        Site.signInByForm(client);
        Site.signInByOidc(client);

        for (String area : List.of("/oidc", "/form", "/open")) {
            Answer answer = client.get(area + "/name");
            assertThat(answer.outcome()).as(area).isEqualTo("401 sign_in_required");
            assertThat(answer.setCookies()).as(area).isEmpty();
        }
        assertThat(client.get("/oidc/caller").body()).isEqualTo("olga nobody");
    }

    @Test
    void anothersUserIsSentToTheProviderFromAProtectedPage() {
        Client client = new Client(app.getPort(), "Accept: text/html,*/*");
        Site.signInByForm(client);
        Site.signIn(client, "/private/caller", "42");

        assertThat(client.get("/private/caller").body()).isEqualTo("42 42");
    }

    @Test
    void theManagementPortKnowsNothingOfUs() {
        for (Client client :
                List.of(new Client(health.getPort()), Site.signedIn(app, "42").at(health.getPort()))) {
            Answer answer = client.get("/q/health", "Accept: text/html");
            assertThat(answer.status()).isEqualTo(401);
            assertThat(answer.header("WWW-Authenticate")).startsWithIgnoringCase("basic");
            assertThat(answer.setCookies()).isEmpty();
            String password = Base64.getEncoder().encodeToString("fred:flint".getBytes(UTF_8));
            assertThat(client.get("/q/health", "Authorization: Basic " + password)
                            .status())
                    .isEqualTo(200);
        }
    }
}
