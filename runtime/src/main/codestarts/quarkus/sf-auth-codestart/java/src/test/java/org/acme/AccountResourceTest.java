package org.acme;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.sfauth.test.SfAuthTesting;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AccountResourceTest {
    @Test
    void aSignedInUserIsGreeted() {
        given().cookies(SfAuthTesting.signIn("42", "Ada"))
                .get("/account")
                .then()
                .statusCode(200)
                .body(is("Hello, Ada (42)"));
    }

    @Test
    void aVisitorIsSentToSignIn() {
        given().redirects().follow(false)
                .get("/account")
                .then()
                .statusCode(302)
                .header("Location", containsString("/api/redirect/authenticate"));
    }
}
