package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.LoopbackProxy;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What every production build does, on the JVM and natively. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PackagedContract {
    final String user = UUID.randomUUID().toString();
    App app;

    abstract App start(String... options);

    @BeforeAll
    void startApp() {
        app = start("-Dquarkus.sf-auth.validate.timeout=3S");
    }

    @AfterAll
    void stopApp() {
        app.close();
    }

    @Test
    void aUserSignsInAndOut() {
        Client client = app.client();
        String link =
                LoopbackProvider.callback(client.begin("/private/who?x=1"), "42", "李雷", LoopbackProvider.keyFor("42"));
        assertThat(client.get(link).location()).isEqualTo(client.origin() + "/private/who?x=1");
        assertThat(client.get("/me").body()).isEqualTo("{\"userId\":\"42\",\"username\":\"李雷\"}");
        Client copy = client.copy();
        assertThat(client.get(client.post("/auth/logout").location()).body()).contains("You are signed out");
        assertThat(copy.get("/who").body()).isEqualTo("nobody");
    }

    @Test
    void eachFailureHasItsAnswer() {
        Client client = app.client();
        assertThat(client.get("/me").outcome()).isEqualTo("401 sign_in_required");
        assertThat(client.get("/annotated", "Accept: */*", "Sec-Fetch-Mode: cors")
                        .outcome())
                .isEqualTo("401 sign_in_required");
        assertThat(client.finish("/auth/callback", "42").outcome()).isEqualTo("400 no_pending_sign_in");
        String callback = client.begin("/annotated");
        assertThat(client.get(callback).outcome()).isEqualTo("400 invalid_callback");
        Map.of(
                        "wrong",
                        "401 invalid_key",
                        LoopbackProvider.Fault.GARBAGE.key(),
                        "502 provider_error",
                        LoopbackProvider.Fault.ENDLESS.key(),
                        "502 provider_error",
                        LoopbackProvider.Fault.HANG.key(),
                        "504 provider_timeout")
                .forEach((key, outcome) -> assertThat(client.get(LoopbackProvider.callback(callback, "42", "Ann", key))
                                .outcome())
                        .isEqualTo(outcome));
        assertThat(client.post("/auth/logout", "Sec-Fetch-Site: cross-site").outcome())
                .isEqualTo("403 cross_site_request");
        assertThat(client.get("/who", "Cookie: sf_auth=junk").body()).isEqualTo("nobody");
    }

    @Test
    void aRecordAndAFlashMessageComeBack() {
        Client client = app.client().signIn("42");
        client.send("POST", "/private/cart", "hat");
        assertThat(client.get("/private/cart").body())
                .isEqualTo("Cart[items=[hat], due=2030-01-02] {notice=Added hat}");
        assertThat(client.get("/private/cart").body()).endsWith(" {}");
    }

    @Test
    void theProvidersCertificateIsVerifiedWhateverTheAppTrusts() throws Exception {
        try (TlsProvider provider = new TlsProvider()) {
            assertThat(signInWith(provider.trustedAt("localhost"))).isEqualTo("302");
            assertThat(signInWith(provider.trustedAt("127.0.0.1"))).isEqualTo("502 provider_error");
            assertThat(signInWith(provider.untrustedAt("localhost"))).isEqualTo("502 provider_error");
        }
    }

    @Test
    void theProviderIsReachedThroughTheJvmsProxyWithItsPassword() throws Exception {
        try (TlsProvider provider = new TlsProvider();
                LoopbackProxy proxy = new LoopbackProxy()) {
            assertThat(signInWith(proxy.options(provider.trustedAt("localhost"))))
                    .isEqualTo("302");
            assertThat(proxy.answers()).containsExactly(200);
        }
    }

    String signInWith(String... options) {
        try (App other = start(options)) {
            Client client = other.client();
            return client.finish(client.begin("/annotated"), "42").outcome();
        }
    }

    @Test
    void sessionsAreListedAsJson() {
        app.client().signIn(user);
        JsonNode sessions = app.client().signIn(user).get("/private/sessions").json();
        assertThat(sessions)
                .hasSize(2)
                .allMatch(session -> session.path("userId").asText().equals(user));
    }

    @Test
    void settingsAndRandomnessComeFromTheRunAndNotFromTheBuild() {
        Client client = app.client().signIn("42");
        try (App twin = start(
                        "-Dquarkus.sf-auth.public-url=http://localhost:1/edge",
                        "-Dquarkus.sf-auth.allowed-user-ids=7");
                App rekeyed = start("-Dquarkus.sf-auth.session.encryption-keys=another-" + App.KEY)) {
            assertThat(twin.client().begin("/annotated")).isEqualTo("http://localhost:1/edge/auth/callback");
            assertThat(client.at(rekeyed.port()).get("/who").body()).isEqualTo("nobody");
            // Version, key id and salt: two runs of one image with one key must not share the last.
            Client other = twin.client();
            other.begin("/annotated");
            String header = other.cookies().values().iterator().next().substring(0, 28);
            assertThat(client.cookies().get("sf_auth"))
                    .startsWith(header.substring(0, 6))
                    .doesNotStartWith(header);

            Client refused = client.at(twin.port());
            assertThat(refused.get("/private/who").outcome()).isEqualTo("403 user_not_allowed");
            assertThat(refused.get("/annotated").outcome()).isEqualTo("403 user_not_allowed");
            assertThat(refused.get("/who").body()).isEqualTo("nobody");
            assertThat(refused.post("/auth/logout").status()).isEqualTo(303);
            assertThat(refused.cookies()).isEmpty();
        }
    }
}
