package io.quarkiverse.sfauth.demo;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkiverse.sfauth.test.SfAuthTesting;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SignInTest {
    static RequestSpecification oneStep() {
        return given().redirects().follow(false).urlEncodingEnabled(false);
    }

    // tag::sign-in[]
    @Test
    void aSignedInUserIsGreeted() {
        given().cookies(SfAuthTesting.signIn("42", "Ann")).get("/hello").then().body(equalTo("Hello, Ann (42)"));
    }

    // end::sign-in[]

    @Test
    void signingOutEverywhereEndsOtherSessionsAndSaysSo() {
        Map<String, String> laptop = SfAuthTesting.signIn("9", "Kim");
        Map<String, String> phone = SfAuthTesting.signIn("9", "Kim");
        given().cookies(laptop).get("/sessions").then().body(containsString("this browser"), containsString(">End<"));
        Map<String, String> after =
                oneStep().cookies(laptop).post("/sessions/end-all").cookies();
        given().cookies(after)
                .get("/")
                .then()
                .body(containsString("You are signed out everywhere."), containsString("Hello, stranger"));
        oneStep().cookies(phone).get("/dashboard").then().statusCode(302);
    }
}
