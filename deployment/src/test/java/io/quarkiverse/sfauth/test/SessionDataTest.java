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
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SessionDataTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.session.server-data.max-size=100K", Stored.class);

    private static final String LIMIT = "quarkus.sf-auth.session.server-data.max-size";

    @Inject
    TestTime time;

    @Inject
    SfSessionManager manager;

    private static String put(Client client, String name, String value) {
        return client.send("POST", "/data/" + name, value).body();
    }

    @Test
    void aRecordComesBackWhole() {
        Client client = client().signIn("42");
        put(client, "cart", "hat 🎩");
        assertThat(client.get("/data/cart?as=cart").body()).isEqualTo("Cart[owner=42, items=[hat 🎩], due=2030-01-02]");
    }

    @Test
    void aValueOfAnotherShapeIsAbsent() {
        Client client = client().signIn("42");
        put(client, "text", "plain");
        assertThat(client.get("/data/text?as=cart").body()).isEqualTo("empty");
    }

    @Test
    void theCookieIsWrittenOnlyOnAChangeSoARenewalCannotOverwriteIt() {
        Client client = client().signIn("42");
        put(client, "text", "a");
        assertThat(client.send("POST", "/data/text", "a").setCookies()).isEmpty();
        time.advance(Duration.ofHours(1));
        Answer renewed = client.get("/data/text");
        assertThat(renewed.body()).isEqualTo("a");
        assertThat(renewed.setCookies()).singleElement().asString().startsWith("sf_auth=");
        put(client, "text", "");
        assertThat(client.cookies()).containsOnlyKeys("sf_auth");
    }

    @Test
    void dataOpensOnlyWithItsOwnSession() {
        Client first = client().signIn("42");
        put(first, "text", "mine");
        Client second = client().signIn("42");
        String mixed = "Cookie: " + second.cookieHeader() + "; sf_auth_data="
                + first.cookies().get("sf_auth_data");
        assertThat(second.get("/data/text", mixed).body()).isEqualTo("empty");
    }

    @Test
    void signingInOrOutDropsTheOldData() {
        Client client = client().signIn("42");
        put(client, "text", "old");
        put(client, "note?flash=true", "old");
        Client lapsed = client.copy();
        client.post("/auth/logout");
        assertThat(client.cookies()).isEmpty();
        assertThat(lapsed.signIn("7").cookies()).containsOnlyKeys("sf_auth");
    }

    @Test
    void putNeedsAUser() {
        assertThat(client().send("POST", "/data/text", "x").outcome()).isEqualTo("401 sign_in_required");
        assertThat(client().get("/data/text").body()).isEqualTo("empty");
    }

    @Test
    void aValueTooLargeThrowsAndWhatWasStoredStays() {
        Client client = client().signIn("42");
        put(client, "text", "kept");
        assertThat(put(client, "text", "x".repeat(70_000)))
                .startsWith("Too large")
                .contains(LIMIT);
        assertThat(client.post("/stored/deep?depth=100000").body()).contains("nested", LIMIT);
        assertThat(put(client, "note?flash=true", "x".repeat(4000))).startsWith("Too large");
        assertThat(client.get("/data/text").body()).isEqualTo("kept");
    }

    @Test
    void allCookiesTogetherStayUnderSixKilobytes() {
        Client client = client("User-Agent: " + "u".repeat(300));
        for (int i = 0; i < 30; i++) {
            client.begin("/auth/login");
        }
        client.signIn("42");
        int stored = 0;
        for (int i = 0; i < 100; i++) {
            Answer answer = client.send("POST", "/data/n" + i + "?flash=" + (i % 4 == 0), "x".repeat(50));
            stored += answer.body().equals("stored") ? 1 : 0;
            assertThat(answer.setCookies()).allMatch(cookie -> cookie.length() < 4096);
        }
        assertThat(stored).isBetween(30, 99);
        assertThat(client.cookieHeader().length()).isLessThan(6000);
    }

    @Test
    void flashesWaitForTheRequestThatReadsThemAndWorkForAnyone() {
        Client client = client();
        put(client, "a?flash=true", "one");
        put(client, "b?flash=true", "two");
        client.get("/who");
        assertThat(client.get("/flashes").body()).isEqualTo("{a=one, b=two}");
        assertThat(client.get("/flashes").body()).isEqualTo("{}");
        assertThat(client.cookies()).isEmpty();
    }

    @Test
    void aNameKeepsEveryMessageWhileThereIsRoom() {
        Client client = client();
        List.of("one", "two").forEach(message -> put(client, "a?flash=true", message));
        assertThat(client.get("/stored/flashes").body()).isEqualTo("{a=[one, two]} {a=two}");

        put(client, "b?flash=true", "kept");
        for (int i = 0; i < 10; i++) {
            assertThat(put(client, "a?flash=true", "x".repeat(1000) + i)).isEqualTo("stored");
        }
        assertThat(client.get("/flashes").body()).startsWith("{b=kept, a=x").endsWith("x9}");
    }

    @Test
    void aGenericValueComesBackUntilAllAreCleared() {
        Client client = client().signIn("42");
        client.post("/stored/dates");
        client.post("/stored/count");
        assertThat(client.get("/stored/dates").body()).isEqualTo("2030");
        client.post("/stored/clear");
        assertThat(client.cookies()).containsOnlyKeys("sf_auth");
        assertThat(client.get("/stored/value/count").body()).isEqualTo("1");
    }

    @Test
    void aNewCookieKeepsTheIdTheDataAndTheAbsoluteTimeoutAndEndsCopies() {
        Client client = client().signIn("renamed");
        put(client, "text", "kept");
        client.post("/stored/count");
        String before = client.get("/session-id").body();
        time.advance(Duration.ofHours(1));
        Client copy = client.copy();

        String after = client.post("/stored/regenerate").body();
        assertThat(after).isEqualTo(before).isEqualTo(client.get("/session-id").body());
        assertThat(manager.list("renamed").await().indefinitely())
                .map(SfSessionInfo::id)
                .containsExactly(after);
        time.advance(Duration.ofSeconds(10));
        assertThat(copy.get("/who").body()).isEqualTo("nobody");
        assertThat(copy.post("/stored/regenerate").body()).isEqualTo("none");
        for (int hour = 1; hour < 24; hour++) {
            assertThat(client.get("/data/text").body()
                            + client.get("/stored/value/count").body())
                    .isEqualTo("kept1");
            time.advance(Duration.ofHours(1));
        }
        assertThat(client.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void serverDataIsLargeSetsNoCookieAndBelongsToOneSession() {
        Client client = client().signIn("42");
        String text = "李".repeat(30_000);
        assertThat(client.send("POST", "/stored/value/text", text).setCookies()).isEmpty();

        Answer answer = client.get("/stored/value/text");
        assertThat(answer.body()).isEqualTo(text);
        assertThat(answer.header("Cache-Control")).contains("no-store");
        assertThat(client().signIn("42").get("/stored/value/text").body()).isEqualTo("empty");
        assertThat(client().get("/stored/value/text").outcome()).isEqualTo("401 sign_in_required");
        client.post("/stored/value/text");
        assertThat(client.get("/stored/value/text").body()).isEqualTo("empty");
    }

    @Test
    void serverDataPastALimitIsRefusedAndWhatWasStoredStays() {
        Client client = client().signIn("42");
        client.send("POST", "/stored/value/other", "x".repeat(60_000));
        client.send("POST", "/stored/value/text", "kept");

        assertThat(client.send("POST", "/stored/value/text", "x".repeat(60_000)).body())
                .contains(LIMIT);
        assertThat(client.send("POST", "/stored/value/text?depth=1001", "x").body())
                .contains("nested", LIMIT);
        assertThat(client.get("/stored/value/text").body()).isEqualTo("kept");
        assertThat(client.send("POST", "/stored/value/text?depth=1000", "x").body())
                .isEqualTo("stored");
        assertThat(client.get("/stored/value/text").body()).hasSize(2001);
    }

    @Test
    void noUpdateIsLost() {
        Client client = client().signIn("42");
        Waits.together(20, number -> client.post("/stored/count"));
        assertThat(client.post("/stored/count").body()).isEqualTo("21");
    }

    @Test
    void aWriteThatComesAfterTheSignOutFails() throws InterruptedException {
        Client client = client().signIn("42");
        Client copy = client.copy();
        CompletableFuture<Answer> late = CompletableFuture.supplyAsync(() -> copy.post("/stored/late"));
        CompletableFuture<String> release = Endpoints.SLOW_REQUESTS.take();
        client.post("/auth/logout");
        release.complete("too late");

        assertThat(late.join().outcome()).isEqualTo("401 sign_in_required");
        assertThat(copy.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void replacedMessagesThatNobodyReadsTakeNoRoomFromValues() {
        Client client = client().signIn("42");
        for (int i = 0; i < 50; i++) {
            put(client, "a?flash=true", "x".repeat(60) + i);
        }
        assertThat(client.cookies().get("sf_auth_flash")).hasSizeBetween(1000, 1500);
        assertThat(put(client, "text", "x".repeat(2400))).isEqualTo("stored");
        assertThat(client.cookieHeader()).hasSizeLessThan(4010);
        assertThat(client.get("/flashes").body()).endsWith("x49}");
    }

    @Test
    void aRemovalThatCrossesANewCookieTakesEffect() throws InterruptedException {
        Client client = client().signIn("42");
        client.send("POST", "/stored/value/text", "once");
        Client before = client.copy();
        CompletableFuture<Answer> late = CompletableFuture.supplyAsync(() -> before.post("/stored/late"));
        CompletableFuture<String> release = Endpoints.SLOW_REQUESTS.take();
        client.post("/stored/regenerate");
        release.complete("");

        assertThat(late.join().status()).isEqualTo(200);
        assertThat(client.get("/stored/value/text").body()).isEqualTo("empty");
    }
}
