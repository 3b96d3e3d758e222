package io.quarkiverse.sfauth.packaged;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import java.util.List;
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

    public abstract App start(String... options);

    public App app() {
        return app;
    }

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
    void aResolvedRoleOpensAPageThatKeepsAnImmutableValue() {
        assertThat(app.client().signIn("member").get("/members").body()).isEqualTo("gold");
        assertThat(app.client().signIn("42").get("/members").outcome()).isEqualTo("403 forbidden");
    }

    @Test
    void aQuarkusPolicyHoldsHoweverThePathIsEncoded() {
        assertThat(app.client().get("/files%2ff.txt").status()).isEqualTo(302);
        assertThat(app.client().signIn("42").get("/files%2ff.txt").body()).isEqualTo("secret");
    }

    @Test
    void revokingSessionsEndsTokensToo() {
        for (String revoke : List.of("/private/revoke-all", "/vault/everyone/revoke")) {
            Client owner = app.client().signIn("holder");
            Client script = new Client(
                    app.port(),
                    bearer(owner.post("/private/tokens").json().path("secret").asText()));
            assertThat(script.get("/api/orders").body()).isEqualTo("holder");
            assertThat(owner.post(revoke).status()).isEqualTo(204);
            assertThat(script.get("/api/orders").outcome()).as(revoke).isEqualTo("401 invalid_token");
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
    void checksAndServerDataWorkAcrossNewIds() {
        Client client = app.client().signIn("/auth/login?remember=true", "42");
        client.send("POST", "/vault/cart", "hat");
        Client copy = client.copy();
        for (String check : List.of("otp", "terms")) {
            assertThat(client.get("/vault").location()).endsWith("/" + check + "?return_to=%2Fvault");
            client.send("POST", "/vault/pass", check);
        }
        assertThat(client.get("/vault").body() + client.get("/vault/cart").body())
                .isEqualTo("goldhat");
        assertThat(copy.get("/vault/cart").outcome()).isEqualTo("401 sign_in_required");
    }

    @Test
    void everyoneIsListedCountedAndRevoked() {
        Client before = app.client().signIn("42");
        assertThat(before.post("/vault/everyone/revoke").status()).isEqualTo(204);
        assertThat(before.get("/who").body()).isEqualTo("nobody");

        Client after = app.client().signIn("42");
        assertThat(after.get("/vault/everyone").json().findValuesAsText("userId"))
                .containsExactly("42");
        assertThat(after.get("/vault/everyone/count").body()).isEqualTo("1");
    }
}
