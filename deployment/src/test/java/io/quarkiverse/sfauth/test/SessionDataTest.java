package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SessionDataTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("");

    @Inject
    TestTime time;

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
        assertThat(put(client, "text", "x".repeat(70_000))).startsWith("Too large");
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
}
