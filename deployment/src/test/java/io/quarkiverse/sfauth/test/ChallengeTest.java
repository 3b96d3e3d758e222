package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChallengeTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/private/*
            quarkus.http.auth.permission.policy.paths=/policy/*
            quarkus.http.auth.permission.policy.policy=authenticated
            quarkus.http.auth.policy.staff.roles-allowed=staff
            quarkus.http.auth.permission.staff.paths=/staff/*
            quarkus.http.auth.permission.staff.policy=staff
            quarkus.http.cors.enabled=true
            quarkus.http.cors.origins=https://spa.invalid
            """);

    @Inject
    TestTime time;

    private static final List<String> GUARDED =
            List.of("/private/x", "/annotated", "/role", "/permission", "/policy/x");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Accept: */*",
                "Accept: text/html,application/json",
                "Sec-Fetch-Mode: navigate",
                "X-Requested-With: com.example.app"
            })
    void everyGuardRedirectsAPageLoadToTheProvider(String header) {
        for (String page : GUARDED) {
            for (String method : List.of("GET", "HEAD")) {
                Answer answer = client().send(method, page, "", header);
                assertThat(answer.status()).as(page).isEqualTo(302);
                assertThat(answer.location())
                        .startsWith(LoopbackProvider.url() + "/api/redirect/authenticate?redirect_uri="
                                + Http.encode(url("/auth/callback")));
                assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sec-Fetch-Mode: cors",
                "Sec-Fetch-Mode: no-cors",
                "X-Requested-With: XMLHttpRequest",
                "HX-Request: true",
                "Accept: application/json",
                "Accept: text/event-stream",
                "Accept: image/avif,image/webp,*/*;q=0.8",
                "Accept: text/css,*/*;q=0.1",
                "Upgrade: WebSocket",
                "Authorization: Bearer x",
                "Sec-Purpose: prefetch"
            })
    void everyGuardGivesAScriptA401WithALoginUrlAndNoCookie(String header) {
        for (String page : GUARDED) {
            Answer answer = client().get(page, header);
            assertThat(answer.outcome()).as(page).isEqualTo("401 sign_in_required");
            assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
            assertThat(answer.header("WWW-Authenticate")).isEqualTo("sf-auth");
            assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
            assertThat(answer.json().path("loginUrl").asText()).isEqualTo(url("/auth/login"));
            assertThat(answer.setCookies()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT", "DELETE", "PATCH", "OPTIONS"})
    void otherMethodsGetA401(String method) {
        assertThat(client().send(method, "/private/x", "{}").outcome()).isEqualTo("401 sign_in_required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Sec-Fetch-Mode: navigate", "Accept: text/html"})
    void aFormPostIsSentToTheProviderAndThenToTheLandingPage(String header) {
        Client client = client();
        Answer answer =
                client.send("POST", "/private/form", "a=1", "Content-Type: application/x-www-form-urlencoded", header);
        assertThat(answer.status()).isEqualTo(303);
        assertThat(client.finish(answer.redirectUri(), "42").location()).isEqualTo(url("/"));
    }

    @Test
    void htmxIsToldToLoadTheLoginPageAndComeBackToItsOwn() {
        for (String page : List.of("/private/part", "/annotated")) {
            Answer answer = client().get(page, "HX-Request: true", "HX-Current-URL: " + url("/private/list?p=2"));
            assertThat(answer.header("HX-Redirect")).isEqualTo(url("/auth/login?return_to=%2Fprivate%2Flist%3Fp%3D2"));
        }
        assertThat(client().get("/auth/login", "HX-Request: true").header("HX-Redirect"))
                .isEqualTo(url("/auth/login"));
    }

    @Test
    void backgroundRequestsDoNotOverwriteThePageToReturnTo() {
        Client client = client();
        String callback = client.begin("/private/report");
        assertThat(client.get("/private/logo.png", "Sec-Fetch-Mode: no-cors").status())
                .isEqualTo(401);
        assertThat(client.get("/private/logo.png", "Accept: image/*").status()).isEqualTo(401);
        assertThat(client.get("/private/events", "Accept: text/event-stream").status())
                .isEqualTo(401);
        assertThat(client.finish(callback, "42").location()).isEqualTo(url("/private/report"));
    }

    @Test
    void aPreflightPassesAndThe401CarriesTheCorsHeaders() {
        String origin = "Origin: https://spa.invalid";
        assertThat(client().send("OPTIONS", "/private/x", "", origin, "Access-Control-Request-Method: PUT")
                        .status())
                .isEqualTo(200);
        Answer answer = client().send("PUT", "/private/x", "", origin, "Sec-Fetch-Mode: cors");
        assertThat(answer.status()).isEqualTo(401);
        assertThat(answer.header("Access-Control-Allow-Origin")).isEqualTo("https://spa.invalid");
        assertThat(client().get("/auth/callback", origin).header("Access-Control-Allow-Origin"))
                .isEqualTo("https://spa.invalid");
    }

    @Test
    void sfUserWithNobodySignedInIsA401AndNeverARedirect() {
        Answer answer = client().get("/name", "Accept: text/html");
        assertThat(answer.outcome()).isEqualTo("401 sign_in_required");
        assertThat(answer.body()).contains("href=\"" + url("/auth/login?return_to=%2Fname") + "\"");
        assertThat(answer.setCookies()).isEmpty();
    }

    @Test
    void forwardedHeadersCountForNothingUntilQuarkusTrustsThem() {
        Answer answer = client().get(
                        "/private/x",
                        "X-Forwarded-Proto: https",
                        "X-Forwarded-Host: x.invalid",
                        "X-Forwarded-Prefix: /x",
                        "Forwarded: host=x.invalid");
        assertThat(answer.callbackRoute()).isEqualTo(url("/auth/callback"));
    }

    @Test
    void anAuthorizationHeaderThatNoMechanismHandlesLeavesTheSessionInForce() {
        Client client = client().signIn("42");
        assertThat(client.get("/private/x", "Authorization: Basic cHJveHk6cHJveHk=")
                        .body())
                .isEqualTo("42");
        assertThat(client.get("/annotated", "Authorization: Bearer other").body())
                .isEqualTo("42");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Accept: text/html", "Sec-Fetch-Mode: navigate"})
    void aProxysBasicAuthChangesNothingForANavigation(String header) {
        for (String page : GUARDED) {
            assertThat(client().get(page, header, "Authorization: Basic cHJveHk6cHJveHk=")
                            .callbackRoute())
                    .isEqualTo(url("/auth/callback"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Sec-Fetch-Mode: same-origin, Sec-Fetch-Dest: empty, 401",
        "Sec-Fetch-Mode: cors, Sec-Fetch-Dest: document, 401",
        "Sec-Fetch-Mode: cors, X-Sec-Purpose: prefetch, 401",
        "Sec-Fetch-Mode: cors, X-Turbo-Request-Id: 1, 401",
        "Sec-Fetch-Mode: cors, Turbo-Frame: <f>, 401",
        "User-Agent: Mozilla/4.0 (compatible; ms-office; MSOffice 16), X-Other: 1, 200",
        "User-Agent: Microsoft Office Word 2014, X-Other: 1, 200"
    })
    void aPersonWhoCannotBeRedirectedGetsAPageThatBeginsNothing(String first, String second, int status) {
        for (String page : GUARDED) {
            Answer answer = client().get(page, "Accept: text/html", first, second);
            assertThat(answer.outcome()).as(page).isEqualTo(status + " sign_in_required");
            assertThat(answer.body())
                    .contains("href=\"" + url("/auth/login?return_to=" + Http.encode(page)))
                    .doesNotContain("<f>");
            assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
            assertThat(answer.setCookies()).isEmpty();
        }
    }

    @Test
    void noHeaderGetsAGuardedFile() {
        for (String header :
                List.of("User-Agent: ms-office", "Turbo-Frame: f", "HX-Boosted: true", "Sec-Fetch-Dest: iframe")) {
            assertThat(client().get("/private/f.txt", header).body()).doesNotContain("secret");
        }
    }

    @Test
    void aFormPostedTooLateLeadsBackToItsPageIfThatIsOurs() {
        Map.of(url("/private/edit?id=7"), url("/private/edit?id=7"), "https://x.invalid/edit", url("/"))
                .forEach((referer, page) -> {
                    Client client = client();
                    Answer answer = client.post("/private/form", "Sec-Fetch-Mode: navigate", "Referer: " + referer);
                    assertThat(client.finish(answer.redirectUri(), "42").location())
                            .isEqualTo(page);
                });
    }

    @Test
    void aReturnTargetKeepsItsFragment() {
        Client client = client();
        assertThat(client.finish(client.begin("/auth/login?return_to=/docs%23part-2"), "42")
                        .location())
                .isEqualTo(url("/docs#part-2"));
    }

    @Test
    void aUserWhoLacksARightIsToldSoAndOfferedASignOut() {
        Client client = client();
        client.get(
                LoopbackProvider.callback(client.begin("/annotated"), "42", "<b>Ann", LoopbackProvider.keyFor("42")));
        for (String page : List.of("/role", "/permission", "/staff/x")) {
            Answer answer = client.get(page);
            assertThat(answer.outcome()).as(page).isEqualTo("403 forbidden");
            assertThat(answer.body()).contains("&lt;b&gt;Ann (id 42)", "href=\"" + url("/auth/logout"));
            assertThat(client.get(page, "Accept: application/json")
                            .json()
                            .path("code")
                            .asText())
                    .isEqualTo("forbidden");
        }
    }

    @Test
    void aLateSignInsErrorPageStillLeadsToThePageAskedFor() {
        Client client = client();
        Answer begun = client.get("/private/report?p=2");
        assertThat(begun.setCookies()).singleElement().asString().contains("Max-Age=87000");
        time.advance(Duration.ofHours(1));
        Answer late = client.finish(begun.redirectUri(), "42");
        assertThat(late.outcome()).isEqualTo("400 no_pending_sign_in");
        assertThat(late.body()).contains(url("/auth/login?return_to=%2Fprivate%2Freport%3Fp%3D2"));
    }
}
