package io.quarkiverse.sfauth.neighbours;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ServletTest {
    @TestHTTPResource
    URI app;

    @Inject
    Site.Seen seen;

    @Inject
    SfSessionManager sessions;

    @Inject
    SfTokens tokens;

    @Test
    void aTokenReachesOnlyAServletsMethodWithItsScope() {
        Client script = new Client(
                app.getPort(),
                bearer(tokens.issue(new SessionUser("42", "Ann"), "", Set.of("parcels"), Duration.ofDays(1))
                        .await()
                        .indefinitely()
                        .secret()));
        assertThat(script.get("/parcels/1").body()).isEqualTo("parcels");
        assertThat(List.of(
                        script.send("DELETE", "/parcels/1", ""),
                        script.get("/parcels/all"),
                        script.get("/shelf/get"),
                        script.get("/face.xhtml")))
                .map(Answer::outcome)
                .containsOnly("403 insufficient_scope");
    }

    @Test
    void aRefusalThatAServletAnswersItselfIsInTheAuditLog() {
        assertThat(Site.signedIn(app, "42").get("/hidden-safe").status()).isEqualTo(404);
        Waits.until(
                "it is logged",
                () -> seen.log.contains(
                        "access-refused code=check_required user=\"42\" method=\"GET\" path=\"/hidden-safe\" address=\"127.0.0.1\""));
    }

    @Test
    void requestLogoutEndsBothSessions() {
        Client client = Site.signedIn(app, "42");
        client.get("/shelf/put?letter");
        Client copy = client.copy();

        assertThat(client.get("/shelf/logout").body()).isEqualTo("none");
        assertThat(client.cookies()).doesNotContainKey("sf_auth");
        assertThat(copy.get("/private/caller").status()).isEqualTo(302);
        assertThat(copy.get("/shelf/get").body()).isEqualTo("none");
    }

    @Test
    void ourSignOutAndARevocationEndTheHttpSessionAtOnce() {
        Client leaves = Site.signedIn(app, "leaves");
        Client stays = Site.signedIn(app, "leaves");
        leaves.get("/shelf/put?signed-out");
        stays.get("/shelf/put?stays");
        Site.signedIn(app, "revoked").get("/shelf/put?revoked");

        leaves.post("/auth/logout");
        sessions.revokeAll("revoked").await().indefinitely();

        Waits.until("both have ended", () -> seen.endedItems.containsAll(List.of("signed-out", "revoked")));
        assertThat(leaves.get("/shelf/get").body()).isEqualTo("none");
        assertThat(stays.get("/shelf/get").body()).isEqualTo("stays");
    }

    @Test
    void nobodyElseSeesAUsersHttpSession() {
        for (String next : List.of(Site.signedIn(app, "7").cookieHeader(), "sf_auth=expired")) {
            Client first = Site.signedIn(app, "42");
            first.get("/shelf/put?secret");

            String cookies =
                    "Cookie: " + next + "; JSESSIONID=" + first.cookies().get("JSESSIONID");
            assertThat(first.get("/shelf/get", cookies).body()).isEqualTo("none");
        }
    }

    @Test
    void aRequestWithoutOurCookieSeesNoSessionAndEndsNone() {
        Client client = Site.signedIn(app, "42");
        client.get("/shelf/put?cart");

        assertThat(client.get(
                                "/shelf/get",
                                "Cookie: JSESSIONID=" + client.cookies().get("JSESSIONID"))
                        .body())
                .isEqualTo("none");
        assertThat(client.get("/shelf/get").body()).isEqualTo("cart");
    }

    @Test
    void aFormUsersHttpSessionIsLeftAloneButNeverPassesToOurUser() {
        Client client = new Client(app.getPort());
        Site.signInByForm(client);
        client.get("/shelf/put?freds");
        assertThat(client.get("/shelf/get").body()).isEqualTo("freds");

        Site.signIn(client, "/auth/login", "42");
        assertThat(client.get("/shelf/get").body()).isEqualTo("none");
    }

    @Test
    void aGuestsHttpSessionBecomesTheUsersUnderANewId() {
        Client client = new Client(app.getPort());
        client.get("/shelf/put?cart");
        Client planter = client.copy();
        Site.signIn(client, "/auth/login", "42");

        assertThat(client.get("/shelf/get").body()).isEqualTo("cart");
        assertThat(planter.get("/shelf/get").body()).isEqualTo("none");
        assertThat(client.get("/shelf/get").body()).isEqualTo("cart");
    }

    @Test
    void invalidatingTheHttpSessionIsNoSignOut() {
        Client client = Site.signedIn(app, "42");
        client.get("/shelf/invalidate");

        assertThat(client.get("/shelf/name").body()).isEqualTo("Ann none");
    }

    @Test
    void withNobodySignedInSfUserIsA401() {
        assertThat(new Client(app.getPort()).get("/shelf/name").outcome()).isEqualTo("401 sign_in_required");
    }

    @Test
    void aCheckHoldsBehindAServletAndTheHttpSessionFollowsANewId() {
        Client client = Site.signedIn(app, "42");
        client.get("/shelf/put?cart");
        assertThat(client.get("/shelf/safe").location()).endsWith("/otp?return_to=%2Fshelf%2Fsafe");
        client.get("/shelf/pass");
        assertThat(client.get("/shelf/safe").body()).isEqualTo("cart");
    }
}
