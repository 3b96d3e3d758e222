package io.quarkiverse.sfauth.cookbook;

import static io.quarkiverse.sfauth.test.SfAuthTesting.age;
import static io.quarkiverse.sfauth.test.SfAuthTesting.signIn;
import static io.quarkiverse.sfauth.test.SfAuthTesting.token;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RecipesTest {
    @Inject
    Invoices invoices;

    @Inject
    Notices notices;

    @Inject
    SfTokens tokens;

    @Inject
    Settings settings;

    @Test
    void aRoleCountsInOneOrganisation() {
        Map<String, String> owner = signIn("1");
        Map<String, String> viewer = signIn("2");
        given().cookies(viewer).get("/api/orgs/acme/projects").then().statusCode(200);
        given().cookies(viewer).get("/api/orgs/globex/projects").then().statusCode(403);

        given().cookies(viewer).post("/api/orgs/acme/tokens").then().statusCode(403);
        given().cookies(owner).post("/api/orgs/globex/tokens").then().statusCode(403);
        given().cookies(owner).get("/api/orgs/globex/projects").then().statusCode(200);
        given().get("/api/orgs/acme/projects").then().statusCode(401);
    }

    @Test
    void aTokenWorksInOneOrganisationAndItsUserHearsOfIt() {
        String secret = given().cookies(signIn("1"))
                .post("/api/orgs/acme/tokens")
                .then()
                .statusCode(200)
                .extract()
                .asString();
        given().auth().oauth2(secret).get("/api/orgs/acme/projects").then().statusCode(200);
        given().auth().oauth2(secret).get("/api/orgs/globex/projects").then().statusCode(403);
        given().auth()
                .oauth2(token("1", "projects:read"))
                .get("/api/orgs/acme/projects")
                .then()
                .statusCode(403);

        tokens.revokeAll("1").await().indefinitely();
        await().untilAsserted(() -> assertThat(notices.unsent())
                .contains("To 1: you have a new token, CI", "To 1: revoked all your tokens"));
    }

    @Test
    void theUserOfAJobIsAnSfUserAndNeedsNoScope() {
        await().untilAsserted(() -> assertThat(invoices.senders()).startsWith("1"));
        assertThatThrownBy(invoices::send).isInstanceOf(UnauthorizedException.class);
    }

    @Test
    void theKeysAreThoseOfTheCredentialsProvider() {
        assertThat(settings.keys().secrets()).singleElement().asString().startsWith("only-for-tests-");
        given().cookies(signIn("1")).get("/api/billing").then().statusCode(200);
    }

    private static RequestSpecification browser(Map<String, String> cookies) {
        return given().cookies(cookies)
                .accept("text/html")
                .urlEncodingEnabled(false)
                .redirects()
                .follow(false);
    }

    /** Opens the page, picks the user at the stand-in, and gives the callback's answer. */
    private static Response signInFrom(String page, String userId) {
        Response begun = browser(Map.of()).accept("*/*").get(page);
        Response picked = browser(Map.of()).get(begun.header("Location") + "&user_id=" + userId);
        return browser(begun.cookies()).get(picked.header("Location"));
    }

    @Test
    void aStrangerGetsInOnlyByAnInvitationThatWorksOnce() {
        String link = given().cookies(signIn("1"))
                .post("/join")
                .then()
                .statusCode(200)
                .extract()
                .asString();
        assertThatThrownBy(() -> signIn("guest")).hasMessageContaining("You need an invitation");
        assertThat(signInFrom("/join/guessed", "guest").statusCode()).isEqualTo(403);

        assertThat(signInFrom(link, "guest").header("Location")).endsWith(link);
        assertThat(signIn("guest")).isNotEmpty();
        assertThat(signInFrom(link, "second").statusCode()).isEqualTo(403);
    }

    @Test
    void termsAreAskedForOnceAndWaiveNoOtherCheck() {
        Map<String, String> cookies = signIn("2");
        String page = browser(cookies).get("/app/index.html").header("Location");
        assertThat(browser(cookies).get(page).asString()).contains("Accept");

        String next = browser(cookies).post(page).header("Location");
        assertThat(browser(cookies).get(next).header("Location")).endsWith("/app/index.html");
        browser(cookies).get("/app/index.html").then().statusCode(200);
        browser(signIn("2")).get("/app/index.html").then().statusCode(200);
        browser(signIn("1")).get("/app/index.html").then().statusCode(302);
        given().cookies(cookies).post("/api/billing/payout").then().statusCode(401);
    }

    @Test
    void askingForTheTimeLeftRenewsNothingAndTheButtonDoes() {
        Map<String, String> idle = age(signIn("1"), Duration.ofMinutes(119));
        Response asked = given().cookies(idle).get("/api/session");
        assertThat(asked.jsonPath().getLong("seconds")).isBetween(0L, 60L);
        assertThat(asked.jsonPath().getBoolean("renewable")).isTrue();
        assertThat(asked.cookies()).isEmpty();

        Response renewed = given().cookies(idle).post("/api/session/renew");
        assertThat(renewed.jsonPath().getLong("seconds")).isBetween(7140L, 7200L);
        Map<String, String> cookies = renewed.cookies();
        for (int hour = 2; hour < 23; hour++) {
            cookies = given().cookies(age(cookies, Duration.ofHours(1)))
                    .post("/api/session/renew")
                    .cookies();
        }
        given().cookies(cookies).get("/api/session").then().body("renewable", is(false));
    }

    @Test
    void onlyAnAdministratorIsAskedForACode() {
        given().cookies(signIn("2")).get("/api/billing/report").then().statusCode(200);
        given().cookies(signIn("1"))
                .header("Sec-Fetch-Mode", "cors")
                .get("/api/billing/report")
                .then()
                .body("code", is("check_required"));
    }
}
