package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.arc.Arc;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChecksTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.checks.otp.page=/otp
            sf.checks.otp.paths=/admin/*,/manual/index.html,/terms
            sf.checks.terms.page=/terms
            sf.checks.terms.lifetime=1H
            sf.checks.terms.paths=/terms/*,/otp
            sf.checks.pin.page=/pin/enter?lang=en
            sf.checks.pin.paths=/pin/*
            sf.checks.sign-in.paths=/settings
            sf.public-paths=/admin/help
            sf.roles.admin=1
            sf.error-page=/oops
            """, Checked.class, Stored.class);

    private static final String JSON = "Accept: application/json, text/plain";

    @Inject
    TestTime time;

    private static Client passed(String userId, String... checks) {
        Client client = client().signIn(userId);
        List.of(checks).forEach(check -> client.post("/checked/pass/" + check));
        return client;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/checked/method?a=1",
                "/checked/bean",
                "/checked/bean-later",
                "/otp/permitted",
                "/declared",
                "/extended",
                "/inherited",
                "/inherited/sub",
                "/admin/x",
                "/admin/f.txt",
                "/manual/"
            })
    void aCheckNeedsAUserAndThenAPassForItsLifetime(String page) {
        Client client = client();
        assertThat(client.finish(client.begin(page), "42").location()).isEqualTo(url(page));
        String checkPage = url("/otp?return_to=" + Http.encode(page));
        assertThat(client.get(page).location()).isEqualTo(checkPage);
        assertThat(client.get(page, JSON).outcome()).isEqualTo("401 check_required");

        assertThat(client.post("/checked/pass/otp").body()).isEqualTo("" + time.now());
        time.advance(Duration.ofMinutes(5).minusMillis(1));
        Answer answer = client.get(page);
        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.header("Cache-Control")).contains("private").doesNotContain("public");

        time.advance(Duration.ofMillis(1));
        assertThat(client.get(page).location()).isEqualTo(checkPage);
        assertThat(client.get("/checked/pass/otp").body()).isEqualTo("never");
    }

    @Test
    void aScriptIsToldWhereToPassItBeforeItsBodyIsRead() {
        Client client = passed("42");
        Answer answer = client.send("POST", "/checked/method", "x", JSON, "Referer: " + url("/form"));
        assertThat(answer.outcome()).isEqualTo("401 check_required");
        assertThat(answer.json().path("loginUrl").asText()).isEqualTo(url("/otp?return_to=%2Fform"));
        assertThat(client.get("/checked/method", "HX-Request: true").header("HX-Redirect"))
                .isEqualTo(url("/otp"));
        assertThat(client().get("/checked/method", JSON).outcome()).isEqualTo("401 sign_in_required");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/otp/both",
                "/checked/bean-both",
                "/checked/bean-repeated",
                "/checked/bean-inherited",
                "/composed"
            })
    void allOfSeveralChecksApply(String page) {
        assertThat(passed("42", "otp").get(page).location()).startsWith(url("/terms?"));
        assertThat(passed("42", "terms").get(page).location()).startsWith(url("/otp?"));
        assertThat(passed("42", "otp", "terms").get(page).status()).isEqualTo(200);
    }

    @Test
    void aUserWithoutTheRoleIsNotAskedForTheCheck() {
        assertThat(passed("42").get("/checked/role", JSON).outcome()).isEqualTo("403 forbidden");
        assertThat(passed("42", "otp").get("/checked/role", JSON).outcome()).isEqualTo("403 forbidden");
        assertThat(passed("1").get("/checked/role", JSON).outcome()).isEqualTo("401 check_required");
        assertThat(passed("1", "otp").get("/checked/role").body()).isEqualTo("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/admin",
                "/%61dmin/f.txt",
                "//admin/f.txt",
                "/admin;x/y",
                "/open/../admin/f.txt",
                "/open/..%2fadmin/f.txt",
                "/admin%2Ff.txt",
                "/admin%5Cf.txt",
                "/admin/help/..%2ff.txt",
                "/otp/..%2fadmin/f.txt",
                "/otp;/../admin/f.txt",
                "/manual/index.html"
            })
    void noSpellingOfAPathEscapes(String path) {
        assertThat(passed("42").get(path, JSON).outcome()).isEqualTo("401 check_required");
    }

    @Test
    void aPublicPathIsAnExceptionHereToo() {
        assertThat(client().get("/admin/help").body()).isEqualTo("nobody");
    }

    @Test
    void noCheckGuardsItsOwnPageOrLocksAnothers() {
        Client client = passed("42");
        assertThat(client.get("/pin/x").location()).isEqualTo(url("/pin/enter?lang=en&return_to=%2Fpin%2Fx"));
        assertThat(client.get("/pin/enter").body()).isEqualTo("42");
        assertThat(client().get("/pin/enter", JSON).outcome()).isEqualTo("401 sign_in_required");

        assertThat(client.get("/terms").location()).startsWith(url("/otp?"));
        assertThat(client.get("/terms?return_to=/otp").outcome()).isEqualTo("401 check_required");
        assertThat(client.get("/otp").body()).isEqualTo("code, please");
        assertThat(client.get("/otp?peek=true").outcome()).isEqualTo("401 check_required");
        client.post("/checked/pass/otp");
        assertThat(client.get("/terms").body()).isEqualTo("42");
    }

    @Test
    void aPassThatIsAlteredOrAnotherSessionsIsNone() {
        Client client = passed("42", "otp");
        String pass = client.cookies().get("sf_auth_checks");
        String session = "Cookie: sf_auth=" + client.cookies().get("sf_auth");
        String altered = pass.substring(0, 50) + (pass.charAt(50) == 'A' ? 'B' : 'A') + pass.substring(51);
        client.send("POST", "/data/otp", "" + time.now());

        assertThat(client.get("/checked/method", session + "; sf_auth_checks=" + pass)
                        .status())
                .isEqualTo(200);
        for (String other : List.of(
                "",
                "x",
                altered,
                pass.substring(4),
                passed("42", "otp").cookies().get("sf_auth_checks"),
                client.cookies().get("sf_auth_data"))) {
            assertThat(client.get("/checked/method", JSON, session + "; sf_auth_checks=" + other)
                            .outcome())
                    .isEqualTo("401 check_required");
        }
    }

    @Test
    void passesFollowANewIdAndEndWithTheSession() {
        Client client = passed("42", "otp");
        client.post("/stored/regenerate");
        client.post("/stored/clear");
        assertThat(client.get("/checked/method").status()).isEqualTo(200);

        Client lapsed = client.copy();
        client.post("/auth/logout");
        assertThat(client.cookies()).isEmpty();
        assertThat(lapsed.signIn("42").get("/checked/method", JSON).outcome()).isEqualTo("401 check_required");
    }

    @Test
    void onlyADefinedCheckCanBePassedAndOnlyByAUser() {
        Client client = passed("42");
        assertThat(client.post("/checked/pass/sign-in").body()).contains("Only the provider");
        assertThat(client.post("/checked/pass/typo").body()).contains("quarkus.sf-auth.checks.typo.page");
        assertThat(client().post("/checked/pass/otp").outcome()).isEqualTo("401 sign_in_required");
        assertThat(client().get("/checked/pass/otp").body()).isEqualTo("never");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/checked/fresh", "/settings"})
    void signingInAgainPassesAndKeepsTheSession(String page) {
        Client client = passed("42");
        String id = client.get("/session-id").body();
        assertThat(client.get(page).status()).isEqualTo(200);
        assertThat(client.get(page, JSON, "Cookie: sf_auth=" + client.cookies().get("sf_auth"))
                        .outcome())
                .isEqualTo("401 check_required");
        time.advance(Duration.ofMinutes(5));
        Client thief = client.copy();

        assertThat(client.finish(client.begin(page), "42").location()).isEqualTo(url(page));
        assertThat(client.get(page).status()).isEqualTo(200);
        assertThat(client.get("/session-id").body()).isEqualTo(id);
        assertThat(thief.get(page, JSON).outcome()).isEqualTo("401 check_required");
    }

    @Test
    void onlyTheSameUsersValidKeyPassesSignIn() {
        Client client = passed("42");
        time.advance(Duration.ofMinutes(5));
        String callback = client.begin(
                client.get("/checked/fresh", JSON).json().path("loginUrl").asText());
        Map<String, String> before = client.cookies();

        assertThat(client.get(LoopbackProvider.callback(callback, "7", "Eve", LoopbackProvider.keyFor("7")), JSON)
                        .outcome())
                .isEqualTo("403 wrong_user");
        assertThat(client.cookies()).isEqualTo(before);
        assertThat(client.get(LoopbackProvider.callback(callback, "42", "Ann", "wrong"), JSON)
                        .outcome())
                .isEqualTo("401 invalid_key");
        assertThat(client.get("/who").body()).isEqualTo("42");
        assertThat(client.get("/checked/fresh", JSON).outcome()).isEqualTo("401 check_required");

        client.finish(callback, "42");
        assertThat(client.get("/checked/fresh").status()).isEqualTo(200);
    }

    @Test
    void aCallbackThatNobodyAskedForPassesNothing() {
        Client client = passed("42");
        time.advance(Duration.ofMinutes(5));
        client.finish("/auth/callback", "42");
        assertThat(client.get("/checked/fresh", JSON).outcome()).isEqualTo("401 check_required");
    }

    @Test
    void outsideARequestABeanRefuses() {
        CompletableFuture<String> call = CompletableFuture.supplyAsync(
                Arc.container().select(Checked.Vault.class).get()::open, task -> new Thread(task).start());
        assertThatThrownBy(call::join).hasCauseInstanceOf(UnauthorizedException.class);
    }
}
