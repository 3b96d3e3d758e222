package io.quarkiverse.sfauth.cookbook;

import static io.quarkiverse.sfauth.test.SfAuthTesting.signIn;
import static io.quarkiverse.sfauth.test.SfAuthTesting.token;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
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
        given().cookies(viewer)
                
                .get("/api/orgs/globex/projects")
                .then()
                .statusCode(403);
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
}
