package io.quarkiverse.sfauth.demo;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkiverse.sfauth.test.SfAuthTesting;
import io.quarkiverse.sfauth.test.SfEnrolledUser;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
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

    // tag::enrol[]
    @Test
    void anEnrolledUserReachesTheCheckout() {
        SfEnrolledUser lee = SfEnrolledUser.enrol(UUID.randomUUID().toString());

        oneStep().cookies(lee.signIn()).get("/cart/checkout").then().statusCode(200);
    }
    // end::enrol[]

    @Test
    void theAppsLayoutIsAroundOurPagesInTheVisitorsLanguage() {
        given().header("Accept-Language", "de")
                .cookies(SfAuthTesting.signIn("42", "<Ann>"))
                .get("/admin")
                .then()
                .statusCode(403)
                .header("Content-Security-Policy", "frame-ancestors 'none'")
                .body(
                        containsString("<html lang=\"de\">"),
                        containsString("<title>Sie haben keinen Zugriff · Snazzy Demo"),
                        containsString(">Sign out</button>"),
                        containsString("&lt;Ann&gt;"));
    }

    @Test
    void theAdminsListSaysWhereItStops() {
        IntStream.range(0, 50).forEach(i -> SfAuthTesting.signIn("crowd-" + i));

        given().cookies(SfAuthTesting.signIn("1")).get("/admin").then().body(containsString("Only 50 of the"));
    }

    @Test
    void signingOutEverywhereEndsOtherSessionsAndSaysSo() {
        Map<String, String> laptop = SfAuthTesting.signIn("9", "Kim");
        Map<String, String> phone = SfAuthTesting.signIn("9", "Kim");
        given().cookies(laptop)
                .get("/auth/account")
                .then()
                .body(containsString("this device"), containsString(">End session<"));
        Map<String, String> after =
                oneStep().cookies(laptop).post("/sessions/end-all").cookies();
        given().cookies(after)
                .get("/")
                .then()
                .body(containsString("You are signed out everywhere."), containsString("Hello, stranger"));
        oneStep().cookies(phone).get("/dashboard").then().statusCode(302);
    }
}
