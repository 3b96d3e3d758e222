package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RoutesTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.logout-path=/v1/session:end
            sf.sections.admin.paths=/admin/*
            sf.sections.admin.callback-path=/admin/back.(1)
            sf.sections.staff.paths=/staff/*
            quarkus.http.auth.permission.all.paths=/auth/*,/v1/*
            quarkus.http.auth.permission.all.policy=deny
            quarkus.http.proxy.proxy-address-forwarding=true
            quarkus.http.proxy.enable-forwarded-prefix=true
            """, AppRoutes.class)
            .overrideRuntimeConfigKey("quarkus.sf-auth.login-path", "/auth/set:-at-run-time");

    private static final String LOGIN = "/auth/set:-at-run-time";

    @Singleton
    static class AppRoutes {
        void add(@Observes Router router) {
            router.get("/old-login").handler(context -> context.reroute(LOGIN));
            router.get("/old-page").handler(context -> context.reroute("/cached?as=public&put=x"));
        }
    }

    @Test
    void thePagesAssetsLieOnlyRightBelowTheLoginPath() {
        assertThat(client().get(LOGIN + "/assets/page.css").header("Content-Type"))
                .startsWith("text/css");
        assertThat(client().get(LOGIN + "/assets/other/page.css").status()).isNotEqualTo(200);
    }

    @Test
    void theyAnswerToEachSpellingThatTheRouterWouldTake() {
        for (String path :
                List.of("//v1/session:end", "/x/../v1/./session:end", "/v1/%73ession:end//", "/v1/session:end?x")) {
            assertThat(client().get(path).body()).as(path).contains("Sign out?");
        }
        String nonce = "n".repeat(22);
        for (String path : List.of(
                "/v1/Session:end",
                "/v1/session:end/x",
                "/v1/session:end;x",
                "/auth/callback/" + nonce + "n",
                "/auth/callback/" + nonce + "/",
                "/auth/callback/n/" + nonce.substring(2))) {
            assertThat(client().signIn(LOGIN, "42").get(path).status()).as(path).isEqualTo(403);
        }
    }

    @Test
    void noPolicyLocksThem() {
        Client client = client().signIn(LOGIN + "/", "42");
        assertThat(client.get("/auth/other").status()).isEqualTo(403);
        assertThat(client.get(client.post("/v1/session:end").location()).body()).contains("You are signed out");
    }

    @Test
    void aPathIsTakenLiterally() {
        assertThat(client().get("/v1/session:end/").body()).contains("Sign out?");
        assertThat(client().get("/v1/sessions").body()).doesNotContain("Sign out?");
        assertThat(client().signIn("/admin/x", "42")
                        .get("/admin/backx1/" + "n".repeat(22))
                        .body())
                .isEqualTo("42");
    }

    @Test
    void theAppKeepsItsPagesBelowACallback() {
        Client client = client().signIn(LOGIN, "42");
        for (String page : List.of("help", "n".repeat(21), "n".repeat(23), "n".repeat(22) + "/x")) {
            assertThat(client.get("/admin/back.(1)/" + page).body()).as(page).isEqualTo("42");
        }
    }

    @Test
    void aReroutedRequestKeepsItsUserAndSetsEachCookieOnce() {
        Client client = client();
        Answer begun = client.get("/old-login");
        assertThat(begun.setCookies()).hasSize(1);
        client.finish(begun.redirectUri(), "42");
        assertThat(client.get("/old-login").location()).isEqualTo(url("/"));

        Answer page = client.get("/old-page");
        assertThat(page.setCookies()).singleElement().asString().startsWith("sf_auth_data=");
        assertThat(page.header("Cache-Control")).isEqualTo("private, no-store");
    }

    @Test
    void aPrefixThatCannotGoIntoALinkIsA400() {
        for (String page : List.of(LOGIN, "/links", "/admin/x")) {
            Answer answer = client().get(page, "X-Forwarded-Prefix: /a\"b");
            assertThat(answer.status()).as(page).isEqualTo(400);
            assertThat(answer.body()).as(page).contains("malformed");
        }
    }
}
