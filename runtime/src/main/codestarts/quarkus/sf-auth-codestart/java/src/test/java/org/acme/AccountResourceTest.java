package org.acme;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;

import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.security.SecurityAttribute;
import io.quarkus.test.security.TestSecurity;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AccountResourceTest {
    @Test
    @TestSecurity(user = "42", attributes = @SecurityAttribute(key = "sf_username", value = "Ada"))
    void aSignedInUserIsGreeted() {
        given().get("/account")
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
