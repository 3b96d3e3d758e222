package io.quarkiverse.sfauth.recipe;

import static io.quarkiverse.sfauth.test.SfAuthTesting.signIn;
import static io.quarkiverse.sfauth.test.SfAuthTesting.token;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Map;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

@QuarkusTest
class MembersTest {
    @Path("/roles")
    public static class Roles {
        @Inject
        SecurityIdentity identity;

        @GET
        public String roles() {
            return new TreeSet<>(identity.getRoles()).toString();
        }
    }

    @Inject
    SfSessionManager sessions;

    private static String rolesOf(Map<String, String> cookies) {
        return given().cookies(cookies).get("/roles").asString();
    }

    @Test
    void theFirstSignInMakesTheRowAndLaterOnesKeepTheNameCurrent() {
        assertThat(rolesOf(signIn("new", "Nell"))).isEqualTo("[member]");
        signIn("new", "Nell & Zoë");

        assertThat(QuarkusTransaction.requiringNew().call(() -> User.<User>findById("new").name))
                .isEqualTo("Nell & Zoë");
    }

    @Test
    void aGrantedRoleHoldsAtTheNextRequest() {
        Map<String, String> member = signIn("7");
        given().cookies(member).post("/users/7/roles/admin").then().statusCode(403);

        given().cookies(signIn("1")).post("/users/7/roles/editor").then().statusCode(204);

        assertThat(rolesOf(member)).isEqualTo("[editor, member]");
    }

    @Test
    void aBanHoldsAtOnceAndAtTheNextSignIn() {
        Map<String, String> member = signIn("13");
        assertThat(rolesOf(member)).isEqualTo("[member]");

        given().cookies(signIn("1")).post("/users/13/ban").then().statusCode(204);

        given().cookies(member).accept("application/json").get("/roles").then().statusCode(401);
        assertThatThrownBy(() -> signIn("13")).hasMessageContainingAll("403", "Your account is suspended.");
    }

    @Test
    void aDeletedUserIsRefusedWithTheirTokens() {
        Map<String, String> member = signIn("gone");
        String token = token("gone");
        assertThat(given().auth().oauth2(token).get("/roles").asString()).isEqualTo("[member]");

        QuarkusTransaction.requiringNew().run(() -> User.deleteById("gone"));
        sessions.refresh("gone");

        assertThat(rolesOf(member)).contains("Your account has been deleted.");
        given().auth().oauth2(token).get("/roles").then().statusCode(403);
    }
}
