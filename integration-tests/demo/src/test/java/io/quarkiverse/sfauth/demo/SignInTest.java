package io.quarkiverse.sfauth.demo;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SignInTest {
    // tag::sign-in[]
    /** Signs in through the Dev Service, and returns the session's cookies. */
    static Map<String, String> signIn(String userId, String username) {
        Response begun = oneStep().get("/auth/login");
        Response picked = oneStep().get(begun.header("Location") + "&user_id=" + userId + "&username=" + username);
        return oneStep().cookies(begun.cookies()).get(picked.header("Location")).cookies();
    }

    static RequestSpecification oneStep() {
        return given().redirects().follow(false).urlEncodingEnabled(false);
    }

    @Test
    void aSignedInUserIsGreeted() {
        given().cookies(signIn("42", "Ann")).get("/hello").then().body(equalTo("Hello, Ann (42)"));
    }

    // end::sign-in[]

    @Test
    void signingOutEverywhereEndsOtherSessionsAndSaysSo() {
        Map<String, String> laptop = signIn("9", "Kim");
        Map<String, String> phone = signIn("9", "Kim");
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
