package io.quarkiverse.sfauth.cookbook;

import static io.quarkiverse.sfauth.test.SfAuthTesting.age;
import static io.quarkiverse.sfauth.test.SfAuthTesting.pass;
import static io.quarkiverse.sfauth.test.SfAuthTesting.signIn;
import static io.quarkiverse.sfauth.test.SfAuthTesting.token;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.startsWith;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TestingTest {
    private static ValidatableResponse payOut(Map<String, String> cookies) {
        return given().cookies(cookies).post("/api/billing/payout").then();
    }

    // tag::pass[]
    @Test
    void aPayoutNeedsItsCheck() {
        Map<String, String> cookies = signIn("1");
        payOut(cookies).statusCode(401).body("code", is("check_required"));
        payOut(pass(cookies, "payout")).statusCode(200);
    }
    // end::pass[]

    // tag::age[]
    @Test
    void aPassAndThenTheSessionRunOut() {
        Map<String, String> cookies = pass(signIn("1"), "payout");
        payOut(age(cookies, Duration.ofMinutes(4))).statusCode(200);
        payOut(age(cookies, Duration.ofMinutes(6))).body("code", is("check_required"));
        payOut(age(cookies, Duration.ofHours(3))).body("code", is("sign_in_required"));
    }
    // end::age[]

    // tag::token[]
    @Test
    void billingNeedsItsScope() {
        given().auth().oauth2(token("1", "billing")).get("/api/billing").then().statusCode(200);
        given().auth().oauth2(token("1", "other")).get("/api/billing").then().statusCode(403);
    }
    // end::token[]

    @Test
    void aTokenIsToldFromABrowser() {
        given().auth()
                .oauth2(token("Zoë 1", "a", "billing"))
                .get("/api/billing")
                .then()
                .body(startsWith("Zoë 1 with the token k"));
        given().cookies(signIn("1")).get("/api/billing").then().body(is("1 in a browser"));
    }

    @Test
    void aSessionThatIsUsedHourlyEndsAtItsAbsoluteTimeout() {
        Map<String, String> cookies = new HashMap<>(signIn("1"));
        for (int hour = 1; hour <= 24; hour++) {
            cookies.putAll(age(cookies, Duration.ofHours(1)));
            cookies.putAll(given().cookies(cookies)
                    .get("/api/billing")
                    .then()
                    .statusCode(hour < 24 ? 200 : 401)
                    .extract()
                    .cookies());
        }
    }

    @Test
    void aSecondPassKeepsTheFirstAndASignOutEndsThemAll() {
        Map<String, String> cookies = signIn("1");
        Map<String, String> passed = pass(pass(age(cookies, Duration.ofMinutes(10)), "payout"), "sign-in");
        payOut(passed).statusCode(200);
        given().cookies(cookies)
                .redirects()
                .follow(false)
                .post("/auth/logout")
                .then()
                .statusCode(303);
        payOut(passed).body("code", is("sign_in_required"));
    }

    @Test
    void aMistakeInATestIsNamed() {
        assertThatThrownBy(() -> pass(Map.of("other", "x"), "payout"))
                .hasMessageContaining("Pass what signIn returned");
        assertThatThrownBy(() -> age(signIn("1"), Duration.ofSeconds(-1))).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> token("1", "two words")).hasMessageContaining("A scope is");
    }
}
