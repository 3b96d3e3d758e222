package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GuestsAndRememberingTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.session.guest-data=true
            sf.session.remember-for=30D
            sf.csrf.exempt-paths=/data/paid
            """, Stored.class);

    private static final String REMEMBER = "/auth/login?remember=true";

    @Inject
    TestTime time;

    @Inject
    SfSessionManager manager;

    @Inject
    Recorded recorded;

    @Test
    void aGuestsValuesOutliveTheSignInButNotTheSignOut() {
        Client client = client();
        client.send("POST", "/data/text", "hat");
        Answer read = client.get("/data/text");
        assertThat(read.body()).isEqualTo("hat");
        assertThat(read.header("Cache-Control")).contains("private");

        assertThat(client.signIn("42").get("/data/text").body()).isEqualTo("hat");
        Client copy = client.copy();
        client.post("/auth/logout");
        assertThat(client.cookies()).isEmpty();
        assertThat(copy.get("/data/text").body()).isEqualTo("empty");
    }

    @Test
    void aGuestsValuesEndAnAbsoluteTimeoutAfterTheirLastWrite() {
        Client client = client();
        client.send("POST", "/data/text", "hat");
        Client copy = client.copy();
        time.advance(Duration.ofHours(24).minusMillis(1));
        assertThat(copy.get("/data/text").body()).isEqualTo("hat");
        client.send("POST", "/data/more", "spats");
        time.advance(Duration.ofMillis(1));
        assertThat(copy.get("/data/text").body()).isEqualTo("empty");
        assertThat(copy.signIn("42").get("/data/text").body()).isEqualTo("empty");
        assertThat(client.get("/data/text").body()).isEqualTo("hat");
    }

    @Test
    void aLapsedUsersValuesReachNeitherAGuestNorTheNextUser() {
        Client client = client().signIn("42");
        client.send("POST", "/data/text", "private");
        time.advance(Duration.ofHours(2));
        assertThat(client.get("/data/text").body()).isEqualTo("empty");
        assertThat(client.signIn("7").get("/data/text").body()).isEqualTo("empty");
    }

    @Test
    void aGuestsCookieGivesASignedInUserNothing() {
        Client guest = client();
        guest.send("POST", "/data/text", "planted");
        Client client = client().signIn("42");
        assertThat(client.get("/data/text", "Cookie: " + client.cookieHeader() + "; " + guest.cookieHeader())
                        .body())
                .isEqualTo("empty");
    }

    @Test
    void anotherSitesFormCannotReplaceTheValues() {
        for (String path : List.of("/data/text", "/data/paid")) {
            assertThat(client().send("POST", path, "x", "Sec-Fetch-Site: cross-site")
                            .outcome())
                    .isEqualTo("401 sign_in_required");
        }
    }

    @Test
    void theFullestGuestCookieStillSignsInBehindNginx() {
        Client client = client("User-Agent: " + "u".repeat(300));
        int name = 0;
        while (client.send("POST", "/data/n" + name, "x".repeat(40)).body().equals("stored")) {
            name++;
        }
        Answer callback = client.finish(client.begin(REMEMBER), "42");

        assertThat(callback.headers().toString().length()).isBetween(3000, 4000);
        assertThat(client.get("/data/n" + (name - 1)).body()).hasSize(40);
    }

    @Test
    void onlyARememberedSessionHasPersistentCookies() {
        Client usual = client();
        assertThat(usual.finish(usual.begin("/auth/login"), "42").setCookies())
                .anyMatch(cookie -> cookie.startsWith("sf_auth=") && !cookie.contains("Max-Age"));

        Client client = client();
        String life = "Max-Age=" + Duration.ofDays(30).toSeconds();
        assertThat(client.finish(client.begin(REMEMBER), "42").setCookies())
                .anyMatch(cookie -> cookie.startsWith("sf_auth=") && cookie.contains(life));
        assertThat(client.send("POST", "/data/text", "x").setCookies())
                .singleElement()
                .asString()
                .contains(life);
    }

    @Test
    void aRememberedSessionLivesExactlyThatLongWithItsData() {
        Client usual = client().signIn("42");
        Client client = client().signIn(REMEMBER, "42");
        client.post("/stored/count");
        time.advance(Duration.ofDays(10));
        client.post("/stored/regenerate");
        assertThat(usual.get("/who").body()).isEqualTo("nobody");

        time.advance(Duration.ofDays(20).minusMillis(1));
        assertThat(client.get("/stored/value/count").body()).isEqualTo("1");
        time.advance(Duration.ofMillis(1));
        assertThat(client.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void itsSignOutIsRememberedJustAsLong() {
        Client client = client().signIn(REMEMBER, "42");
        Client copy = client.copy();
        client.post("/auth/logout");
        for (int day = 1; day < 30; day++) {
            time.advance(Duration.ofDays(1));
            // The store forgets only as it writes.
            client().signIn("7").post("/auth/logout");
            assertThat(copy.get("/who").body()).isEqualTo("nobody");
        }
    }

    @Test
    void everyoneIsListedCountedAndRevoked() {
        manager.revokeEveryone().await().indefinitely();
        List<Client> clients = List.of(client().signIn("1"), client().signIn("1"), client().signIn(REMEMBER, "2"));
        assertThat(manager.all().collect().asList().await().indefinitely())
                .map(SfSessionInfo::userId)
                .containsExactlyInAnyOrder("1", "1", "2");
        assertThat(manager.count().await().indefinitely()).isEqualTo(3);

        recorded.log.clear();
        // Its caller may hang up.
        manager.revokeEveryone().subscribe().with(done -> {}).cancel();
        Waits.until("it is in the log", () -> recorded.log.contains("INFO revoke user=* session=*"));
        assertThat(clients).allMatch(client -> client.get("/who").body().equals("nobody"));
        assertThat(manager.count().await().indefinitely()).isZero();

        assertThat(clients.get(0).signIn("1").get("/who").body()).isEqualTo("1");
    }
}
