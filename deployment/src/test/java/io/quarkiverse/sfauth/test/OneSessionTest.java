package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.feature.directory.UserRecords;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A session through its whole life, whatever crosses it. */
class OneSessionTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            "sf.protected-paths=/private\nsf.session.guest-data=true\nsf.session.max-per-user=3\nsf.checks.otp.page=/otp\nsf.checks.terms.page=/terms",
            OwnStore.class,
            StateStore.class,
            Stored.class,
            Checked.class,
            Roles.class);

    private static final Duration GRACE = Duration.ofSeconds(10);

    @Singleton
    static class Roles implements SfRoleResolver, UserRecords {
        static volatile Set<String> granted = Set.of();
        static final List<String> ERASED = new CopyOnWriteArrayList<>();

        @Override
        public Set<String> roles(SfUser user) {
            return granted;
        }

        @Override
        public Future<Void> erase(String userId) {
            ERASED.add(userId);
            return Future.succeededFuture();
        }
    }

    @Inject
    TestTime time;

    @Inject
    SfSessionManager manager;

    @Inject
    StateStore otherNode;

    @Inject
    Recorded recorded;

    private Client client;
    private String id;

    @BeforeEach
    void signIn() {
        OwnStore.health = OwnStore.Health.UP;
        OwnStore.SESSIONS.clear();
        Roles.granted = Set.of();
        client = client().signIn("42");
        id = client.get("/session-id").body();
        recorded.events.clear();
    }

    private static <T> T await(Uni<T> result) {
        return result.await().indefinitely();
    }

    /** Sends a request, and gives its answer once something else has happened. */
    private static Answer across(Supplier<Answer> request, Runnable meanwhile) throws InterruptedException {
        CompletableFuture<Answer> answer = CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
        CompletableFuture<String> release = Endpoints.SLOW_REQUESTS.take();
        meanwhile.run();
        release.complete("late");
        return answer.join();
    }

    @Test
    void aFormThatIsSentTwiceSignsNobodyOutWhicheverReplyIsKept() {
        client.send("POST", "/data/text", "cart");
        Client first = client.copy();
        Client second = client.copy();
        assertThat(first.post("/stored/regenerate").body()).isEqualTo(id);
        assertThat(second.post("/stored/regenerate").body()).isEqualTo(id);
        time.advance(GRACE);
        assertThat(List.of(first, second, client))
                .map(one -> one.get("/data/text").body())
                .containsExactly("cart", "cart", "empty");
        assertThat(client.get("/who").body()).isEqualTo("nobody");
        assertThat(await(manager.list("42"))).hasSize(1);
    }

    @Test
    void inTheGraceTheOldCookieServesButGetsNoCookieAndNoPass() {
        Client old = client.copy();
        client.post("/stored/regenerate");
        client.post("/checked/pass/otp");
        time.advance(GRACE.minusMillis(1));
        assertThat(old.get("/private").body()).isEqualTo("42");
        assertThat(old.send("POST", "/data/text", "x").setCookies()).isEmpty();
        assertThat(old.post("/checked/pass/otp").setCookies()).isEmpty();
        assertThat(old.get(
                                "/checked/pass/otp",
                                "Cookie: " + old.cookieHeader() + "; sf_auth_checks="
                                        + client.cookies().get("sf_auth_checks"))
                        .body())
                .isEqualTo("never");
        assertThat(client.get("/checked/method").body()).isEqualTo("secret");
        time.advance(Duration.ofSeconds(1));
        assertThat(old.post("/stored/regenerate").setCookies()).isEmpty();
    }

    @Test
    void aGuestsLatePutLeavesWhatTheSessionHolds() throws InterruptedException {
        Client guest = client();
        guest.send("POST", "/data/text", "cart");
        across(() -> guest.post("/stored/late-cookie"), () -> guest.signIn("7"));
        assertThat(guest.get("/data/text").body()).isEqualTo("cart");
    }

    @Test
    void aLatePutLeavesWhatCameAfterANewCookieOrANewSession() throws InterruptedException {
        across(() -> client.post("/stored/late-cookie"), () -> {
            client.post("/stored/regenerate");
            client.send("POST", "/data/text", "newer");
        });
        assertThat(client.get("/data/text").body()).isEqualTo("newer");
        across(() -> client.post("/stored/late-cookie"), () -> {
            client.post("/auth/logout");
            client.signIn("7").send("POST", "/data/text", "next user's");
        });
        assertThat(client.get("/data/text").body()).isEqualTo("next user's");
    }

    @Test
    void aSlowRenewalDoesNotReplaceWhatAnotherNodeMayHaveSet() throws InterruptedException {
        time.advance(Duration.ofMinutes(31));
        assertThat(across(() -> client.get("/slow"), () -> time.advance(Duration.ofSeconds(2)))
                        .setCookies())
                .isEmpty();
        assertThat(client.get("/who").setCookies()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSlowRenewalThatCannotWaitAsksWhetherItsCookieIsStillTheNewest(boolean replaced) throws InterruptedException {
        time.advance(Duration.ofMinutes(100));
        Answer answer = across(() -> client.get("/slow"), () -> {
            if (replaced) {
                await(otherNode.raise(OwnStore.SESSIONS.get(id), 1, Instant.ofEpochMilli(time.now())));
            }
            for (int round = 0; round < 2; round++) {
                int before = OwnStore.LOOKUPS.get();
                time.advance(Duration.ofSeconds(2));
                Waits.until("the node has asked again", () -> OwnStore.LOOKUPS.get() > before);
            }
        });
        assertThat(answer.setCookies()).hasSize(replaced ? 0 : 1);
    }

    @Test
    void anUploadThatOutlastsTheIdleTimeoutSetsNoCookieThatIsOver() throws InterruptedException {
        time.advance(Duration.ofMinutes(100));
        Answer upload = across(() -> client.get("/slow"), () -> {
            for (int hour = 0; hour < 3; hour++) {
                client.get("/who");
                time.advance(Duration.ofHours(1));
            }
        });
        assertThat(upload.setCookies()).isEmpty();
        assertThat(client.get("/who").body()).isEqualTo("42");
    }

    @Test
    void anyOfItsCookiesOrAnOldListEndsTheSession() {
        Client old = client.copy();
        client.post("/stored/regenerate");
        time.advance(GRACE);
        old.post("/auth/logout");
        assertThat(client.get("/who").body()).isEqualTo("nobody");
        assertThat(recorded.events).hasExactlyElementsOfTypes(SfAuthEvent.SignedOut.class);

        String listed = client.signIn("42").get("/session-id").body();
        client.post("/stored/regenerate");
        await(manager.revoke("42", listed));
        assertThat(client.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void onlyAnEndThatTookPlaceIsReported() {
        await(manager.revoke("7", id));
        await(manager.revoke("42", "unknown"));
        await(manager.revoke("42", id));
        await(manager.revoke("42", id));
        assertThat(recorded.events).containsExactly(new SfAuthEvent.Revoked(Optional.of("42"), Optional.of(id)));
    }

    @Test
    void aRenewalThatTheStoreRefusedIsRepeated() throws InterruptedException {
        time.advance(Duration.ofMinutes(100));
        Answer renewal = across(() -> client.get("/slow"), () -> OwnStore.health = OwnStore.Health.FAILING);
        OwnStore.health = OwnStore.Health.UP;
        assertThat(renewal.setCookies()).hasSize(1);
        Waits.until(
                "the store has it", () -> OwnStore.SESSIONS.get(id).lastSeenAt().toEpochMilli() == time.now());
    }

    @Test
    void aRegenerationThatTheStoreRefusedKeepsTheUserAndStillEndsTheOldCookie() {
        time.advance(Duration.ofMinutes(31));
        Client old = client.copy();
        assertThat(client.copy().get("/who").body()).isEqualTo("42");
        OwnStore.health = OwnStore.Health.FAILING;
        assertThat(client.post("/stored/regenerate").outcome()).isEqualTo("503 store_unavailable");
        OwnStore.health = OwnStore.Health.UP;
        Waits.until("the store has it", () -> StateStore.STATES.containsKey(id));
        time.advance(GRACE);
        assertThat(client.get("/who").body() + old.get("/who").body()).isEqualTo("42nobody");
    }

    @Test
    void aGenerationThatTheStoreHasLostIsWrittenAgain() {
        Client old = client.copy();
        client.post("/stored/regenerate");
        StateStore.STATES.clear();
        time.advance(Duration.ofSeconds(1));
        Waits.until("the store has it again", () -> {
            time.advance(Duration.ofSeconds(1));
            return client.get("/who").body().equals("42") && StateStore.STATES.containsKey(id);
        });
        time.advance(GRACE);
        assertThat(old.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void aSessionThatAnotherNodeHasEndedCannotBeRenewed() {
        OwnStore.SESSIONS.clear();
        Answer answer = client.post("/stored/renew");
        assertThat(answer.outcome()).isEqualTo("401 sign_in_required");
        assertThat(answer.setCookies()).isEmpty();
    }

    @Test
    void aSignInPastTheLimitEndsTheLeastRecentlyUsed() {
        List<Client> all = new ArrayList<>(List.of(client));
        for (int more = 0; more < 3; more++) {
            time.advance(Duration.ofMinutes(31));
            client.get("/who");
            all.add(client().signIn("42"));
        }
        assertThat(all).map(one -> one.get("/who").body()).containsExactly("42", "nobody", "42", "42");
    }

    @Test
    void othersCanBeRevokedAndAUserErased() {
        Client phone = client().signIn("42");
        Client stranger = client().signIn("7");
        await(manager.revokeOthers("42", id));
        assertThat(List.of(client, phone)).map(one -> one.get("/who").body()).containsExactly("42", "nobody");
        await(manager.erase("42"));
        assertThat(List.of(client, stranger)).map(one -> one.get("/who").body()).containsExactly("nobody", "7");
        assertThat(Roles.ERASED).containsExactly("42");
    }

    @Test
    void aRefreshTravelsWithTheLookUpThatARequestMakesAnyway() {
        Roles.granted = Set.of("admin");
        await(otherNode.markRefreshed("42", 77));
        assertThat(client.get("/role").status()).isEqualTo(403);
        time.advance(Duration.ofSeconds(1));
        OwnStore.CALLS.set(0);
        assertThat(client.get("/role").status()).isEqualTo(200);
        assertThat(OwnStore.CALLS).hasValue(1);
        manager.refresh("42");
        Waits.until(
                "this node has left its mark", () -> StateStore.STATES.get(id).refreshMark() != 77);
    }

    @Test
    void aPassFromAClockThatIsFarAheadNeverCounts() {
        time.advance(Duration.ofMinutes(1));
        client.post("/checked/pass/otp");
        time.advance(Duration.ofMinutes(-1));
        assertThat(client.get("/checked/method").body()).isEqualTo("secret");
        time.advance(Duration.ofSeconds(-1));
        assertThat(client.get("/checked/pass/otp").body()).isEqualTo("never");
        time.advance(Duration.ofMinutes(2));
        assertThat(client.get("/checked/pass/otp").body()).isEqualTo("never");
    }
}
