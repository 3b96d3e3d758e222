package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Held;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PagesAndPathsTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/*
            sf.api-paths=/api/*
            sf.login.page=/welcome?lang=en
            sf.error-page=/oops
            sf.login.max-failures=2
            sf.session.no-renewal-paths=/poll
            sf.session.close-connections=false
            quarkus.http.proxy.proxy-address-forwarding=true
            quarkus.http.proxy.trusted-proxies=127.0.0.1
            """, Streams.class);

    private static final String JSON = "Accept: application/json";

    @Inject
    TestTime time;

    @Test
    void theAppsLoginPageStandsInForTheRedirectAndIsOpen() {
        Client client = client();
        for (String page : List.of("/private/x?a=1", "/annotated")) {
            assertThat(client.get(page).location()).isEqualTo(url("/welcome?lang=en&return_to=" + Http.encode(page)));
        }
        assertThat(client.cookies()).isEmpty();
        assertThat(client.get("/welcome").body()).isEqualTo("nobody");
        assertThat(client.finish(client.begin("/auth/login?return_to=/annotated"), "42")
                        .location())
                .isEqualTo(url("/annotated"));
    }

    @Test
    void anApiPathNeverRedirectsInAnySpelling() {
        for (String path : List.of("/api/x", "/%61pi/x", "//api/x")) {
            Answer answer = client().get(path, "Accept: text/html", "Sec-Fetch-Mode: navigate");
            assertThat(answer.status()).isEqualTo(401);
            assertThat(answer.json().path("loginUrl").asText()).isEqualTo(url("/auth/login"));
        }
    }

    @Test
    void aMissingRoleLeadsToTheErrorPage() {
        assertThat(client().signIn("42").get("/role").location()).isEqualTo(url("/oops?error=forbidden"));
    }

    @Test
    void pollingDoesNotKeepASessionAlive() {
        Client client = client().signIn("42");
        time.advance(Duration.ofMinutes(119));
        assertThat(client.get("/poll").body()).isEqualTo("42");
        time.advance(Duration.ofMinutes(1));
        assertThat(client.get("/poll", JSON).status()).isEqualTo(401);
    }

    @Test
    void connectionsCanBeLeftOpen() {
        Client client = client().signIn("42");
        try (Held stream = Held.stream(client, "/private/events")) {
            client.post("/auth/logout");
            // Two of the rounds that there must not be, which go by real time.
            Waits.pause(Duration.ofMillis(1200));
            assertThat(stream.hasEnded()).isFalse();
        }
    }

    private static Answer attempt(String address, String key) {
        Client client = client("X-Forwarded-For: " + address);
        return client.get(LoopbackProvider.callback(client.begin("/auth/login"), "42", "Ann", key), JSON);
    }

    @Test
    void anAddressThatKeepsFailingWaitsAndCostsNoValidateCall() {
        assertThat(attempt("[2001:db8::1]", "wrong").status()).isEqualTo(401);
        assertThat(attempt("[2001:db8::2]", LoopbackProvider.keyFor("42")).status())
                .isEqualTo(302);
        assertThat(attempt("[2001:db8::3]", "wrong").status()).isEqualTo(401);
        time.advance(Duration.ofSeconds(20));

        String key = LoopbackProvider.keyFor("42");
        Answer refused = attempt("[2001:db8::4]", key);
        assertThat(refused.outcome()).isEqualTo("429 too_many_attempts");
        assertThat(refused.header("Retry-After")).isEqualTo("40");
        assertThat(LoopbackProvider.calls(key)).isZero();
        assertThat(attempt("[2001:db8:0:1::4]", LoopbackProvider.keyFor("42")).status())
                .isEqualTo(302);

        time.advance(Duration.ofSeconds(40));
        assertThat(attempt("[2001:db8::4]", key).status()).isEqualTo(302);
    }

    @Test
    void aBurstGetsNoMoreCallsThanTheLimit() {
        String key = "wrong-" + UUID.randomUUID();
        Waits.together(
                20, number -> assertThat(attempt("192.0.2.9", key).status()).isIn(401, 429));
        assertThat(LoopbackProvider.calls(key)).isEqualTo(2);
    }
}
