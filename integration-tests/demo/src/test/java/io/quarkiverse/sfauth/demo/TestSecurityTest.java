package io.quarkiverse.sfauth.demo;

import static io.restassured.RestAssured.get;
import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.security.SecurityAttribute;
import io.quarkus.test.security.TestSecurity;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TestSecurityTest {
    // tag::test[]
    @Test
    @TestSecurity(user = "42", roles = "admin")
    void anAdminSeesTheAdminPage() {
        get("/admin").then().statusCode(200);
        get("/hello").then().body(equalTo("Hello, 42 (42)"));
    }

    @Test
    @TestSecurity(user = "7", attributes = @SecurityAttribute(key = "sf_username", value = "Zoe"))
    void aUserWithoutTheRoleSeesOnlyTheDashboard() {
        get("/dashboard").then().body(containsString("Zoe"));
        get("/admin").then().statusCode(403);
    }

    // end::test[]

    @Test
    void withoutTheAnnotationNobodyIsSignedIn() {
        given().redirects().follow(false).get("/dashboard").then().statusCode(302);
        get("/").then().body(containsString("Hello, stranger"));
    }
}
