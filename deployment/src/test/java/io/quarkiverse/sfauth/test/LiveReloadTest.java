package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusDevModeTest;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LiveReloadTest {
    private static final int PORT = Child.freePort();

    @RegisterExtension
    static final QuarkusDevModeTest APP = new QuarkusDevModeTest()
            .withApplicationRoot(jar -> jar.addClasses(Endpoints.class, Stored.class, Minting.class)
                    .addAsResource(
                            new StringAsset(
                                    "quarkus.sf-auth.tokens.paths=/api/x\nquarkus.sf-auth.tokens.unscoped-paths=/api/x\nquarkus.sf-auth.protected-paths=/*\nquarkus.http.port="
                                            + PORT + "\n#more"),
                            "application.properties"));

    @Test
    void aReloadSignsNobodyOutAndNewSignInsWork() {
        Client client = new Client(PORT);
        DevServiceTest.signIn(client, "/who", "user_id=1");
        assertThat(client.get("/role").status()).isEqualTo(403);

        APP.modifyResourceFile(
                "application.properties", text -> text.replace("#more", "quarkus.sf-auth.roles.admin=1"));
        assertThat(client.get("/role").body()).isEqualTo("1");

        APP.modifySourceFile(
                Endpoints.class, text -> text.replace("return user.username();", "return \"Hi \" + user.username();"));
        assertThat(client.get("/name").body()).isEqualTo("Hi Alice");

        Client newcomer = new Client(PORT);
        DevServiceTest.signIn(newcomer, "/who", "user_id=2");
        assertThat(newcomer.get("/name").body()).isEqualTo("Hi Bob");
        assertThat(new Client(PORT).get("/q/dev-ui/").location()).doesNotContain("authenticate");
    }

    @Test
    void aReloadKeepsSignOutsServerDataAndTokens() {
        Client stays = new Client(PORT);
        Client left = new Client(PORT);
        DevServiceTest.signIn(stays, "/who", "user_id=1");
        DevServiceTest.signIn(left, "/who", "user_id=2");
        stays.post("/stored/count");
        String token = stays.post("/api/mint").body();
        left.copy().post("/auth/logout");

        APP.modifyResourceFile(
                "application.properties", text -> text.replace("#more", "quarkus.sf-auth.roles.admin=1"));

        assertThat(stays.get("/role").body()).isEqualTo("1");
        assertThat(stays.post("/stored/count").body()).isEqualTo("2");
        assertThat(new Client(PORT).get("/api/x", bearer(token)).body()).isEqualTo("1");
        assertThat(left.get("/who").status()).isEqualTo(302);
    }

    @Test
    void theCookieIsThisPortsAloneAndAPhoneSignsInThroughTheApp() {
        String app = "http://laptop.test:" + PORT;
        Client phone = new Client(PORT, "Host: laptop.test:" + PORT);
        String standIn = phone.get("/who").location();
        assertThat(standIn).startsWith(app + "/");
        assertThat(phone.get(standIn).body()).contains("Who is signing in?");
        Answer signedIn = phone.get(phone.get(standIn + "&user_id=1").location());
        assertThat(signedIn.location()).isEqualTo(app + "/who");
        assertThat(signedIn.setCookies()).noneMatch(cookie -> cookie.contains("Secure"));
        assertThat(phone.cookies()).containsOnlyKeys("sf_auth_" + PORT);
        assertThat(phone.get("/who").body()).isEqualTo("1");
    }
}
