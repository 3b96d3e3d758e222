package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.test.OwnStore.Health;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnStoreTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            "sf.protected-paths=/private\nsf.store.timeout=1S\nsf.tokens.paths=/*", OwnStore.class, Stored.class);

    @Inject
    TestTime time;

    @Inject
    SfSessionManager manager;

    @Inject
    SfTokens tokens;

    @Inject
    Recorded recorded;

    private Client client;

    /** A sign-out that is still being tried would count among the next test's calls. */
    private void awaitRecorded() {
        OwnStore.health = Health.UP;
        Waits.until("the sign-out is recorded", OwnStore.SESSIONS::isEmpty);
    }

    @BeforeEach
    void signIn() {
        OwnStore.health = Health.UP;
        OwnStore.SESSIONS.clear();
        OwnStore.LOOKUPS.set(0);
        OwnStore.CALLS.set(0);
        OwnStore.duringLookup = () -> {};
        client = client().signIn("42");
    }

    @Test
    void anAnswerIsSharedAndReusedForTheCacheTtl() {
        Waits.together(
                20,
                number -> assertThat(client.send("POST", "/private", " sent").body())
                        .isEqualTo("42 sent"));
        assertThat(OwnStore.LOOKUPS).hasValue(1);
        OwnStore.SESSIONS.clear();
        time.advance(Duration.ofMillis(999));
        assertThat(client.get("/who").body()).isEqualTo("42");
        time.advance(Duration.ofMillis(1));
        assertThat(client.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void aRevocationHoldsAtOnceOnThisNode() {
        Client copy = client.copy();
        Client phone = client().signIn("42");
        assertThat(copy.get("/who").body() + phone.get("/who").body()).isEqualTo("4242");
        client.post("/auth/logout");
        assertThat(copy.get("/who").body()).isEqualTo("nobody");
        manager.revokeAll("42").await().indefinitely();
        assertThat(phone.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void aRenewalReachesTheStore() {
        time.advance(Duration.ofHours(1));
        SfSessionInfo before = OwnStore.SESSIONS.get(client.get("/session-id").body());
        Waits.until(
                "the store has the renewal",
                () -> OwnStore.SESSIONS.get(before.id()).lastSeenAt().toEpochMilli() == time.now());
        assertThat(OwnStore.SESSIONS.get(before.id()).expiresAt().toEpochMilli())
                .isEqualTo(time.now() + Duration.ofHours(2).toMillis());
    }

    @ParameterizedTest
    @ValueSource(strings = {"FAILING", "THROWING", "FROZEN"})
    void anOutageLetsNobodyInAndLosesNoCookie(String health) {
        OwnStore.health = Health.valueOf(health);
        for (String page : List.of("/private", "/annotated", "/name", "/auth/login", "/auth/callback")) {
            Answer answer = client.get(page);
            assertThat(answer.outcome()).as(page).isEqualTo("503 store_unavailable");
            assertThat(answer.setCookies()).isEmpty();
        }
        assertThat(client.get("/who").body()).isEqualTo("nobody");

        Client newcomer = client();
        assertThat(newcomer.finish(newcomer.get("/private", "Accept: text/html").redirectUri(), "7")
                        .outcome())
                .isEqualTo("503 store_unavailable");
        assertThat(newcomer.cookies()).doesNotContainKey("sf_auth");

        OwnStore.health = Health.UP;
        time.advance(Duration.ofSeconds(1));
        assertThat(client.get("/private").body()).isEqualTo("42");
    }

    @Test
    void aSignOutThatCouldNotBeRecordedSaysSo() {
        Client other = client().signIn("7");
        OwnStore.health = Health.FAILING;
        assertThat(other.post("/leave").outcome()).isEqualTo("503 store_unavailable");
        Answer answer = client.post("/auth/logout");
        assertThat(answer.outcome()).isEqualTo("503 store_unavailable");
        assertThat(answer.body()).contains("could not be recorded");
        assertThat(client.cookies()).isEmpty();
        awaitRecorded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"FAILING", "THROWING", "FROZEN"})
    void aSignOutInAnOutageHoldsHereAtOnceAndIsRecordedAfterwards(String health) {
        String id = client.get("/session-id").body();
        Client copy = client.copy();
        Client other = client().signIn("42");
        time.advance(Duration.ofSeconds(1));
        OwnStore.health = Health.valueOf(health);

        assertThat(client.post("/auth/logout").outcome()).isEqualTo("503 store_unavailable");
        assertThat(copy.get("/private", "Accept: application/json").outcome()).isEqualTo("401 sign_in_required");
        String line = "INFO sign-out user=\"42\" session=" + id;
        assertThat(recorded.log).doesNotContain(line);

        OwnStore.health = Health.UP;
        assertThat(copy.get("/who").body()).isEqualTo("nobody");
        Waits.until("it is in the audit log", () -> recorded.log.contains(line));
        assertThat(OwnStore.SESSIONS).containsOnlyKeys(other.get("/session-id").body());
    }

    @Test
    void aSignOutGetsOnlyTheTimeThatItsLookUpLeft() {
        Client other = client().signIn("7");
        OwnStore.health = Health.SLOW;
        OwnStore.duringLookup = () -> time.advance(Duration.ofMillis(850));

        assertThat(client.post("/auth/logout").outcome()).isEqualTo("503 store_unavailable");
        assertThat(other.post("/leave").outcome()).isEqualTo("503 store_unavailable");
        Waits.until("the removals have gone on", OwnStore.SESSIONS::isEmpty);
    }

    @Test
    void whatTheStoreHasNotOptedInToNamesTheInterface() {
        assertThat(client.send("POST", "/stored/value/text", "x").body()).contains("SfServerDataStore", "OwnStore");
        assertThatThrownBy(() -> tokens.list("42").await().indefinitely()).hasMessageContaining("SfTokenStore");
        assertThatThrownBy(() -> tokens.revokeAll("42").await().indefinitely()).hasMessageContaining("SfTokenStore");
        assertThatThrownBy(() -> tokens.issue(SfUser.of("42", "Ann"), "", Set.of(), Duration.ofDays(1))
                        .await()
                        .indefinitely())
                .hasMessageContaining("SfTokenStore");
        assertThatThrownBy(() -> manager.count().await().indefinitely()).hasMessageContaining("SfSessionDirectory");
        assertThatThrownBy(() -> manager.revokeEveryone().await().indefinitely())
                .hasMessageContaining("SfSessionDirectory");
        assertThat(client.get("/who").body()).isEqualTo("42");
    }

    @Test
    void aNewIdNeedsNoFurtherInterfaceAndRevivesNoSession() {
        Client copy = client.copy();
        String id = client.post("/stored/regenerate").body();
        assertThat(OwnStore.SESSIONS).containsOnlyKeys(id);
        assertThat(client.get("/who").body() + copy.get("/who").body()).isEqualTo("42nobody");

        OwnStore.SESSIONS.clear();
        assertThat(client.post("/stored/regenerate").outcome()).isEqualTo("401 sign_in_required");
        assertThat(OwnStore.SESSIONS).isEmpty();
    }

    @Test
    void inAnOutageServerDataIsA503AndNeverAbsent() {
        OwnStore.health = Health.FAILING;
        assertThat(client.get("/stored/value/text").outcome()).isEqualTo("503 store_unavailable");
        assertThat(client.post("/stored/regenerate").outcome()).isEqualTo("503 store_unavailable");
    }

    @Test
    void signingInUsingCookieDataAndSigningOutTakeOneCallEach() {
        client.send("POST", "/data/text", "x");
        client.get("/data/text");
        client.post("/auth/logout");
        assertThat(OwnStore.CALLS).hasValue(3);
    }
}
