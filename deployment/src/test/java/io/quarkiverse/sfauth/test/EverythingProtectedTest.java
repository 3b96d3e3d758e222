package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static io.quarkiverse.sfauth.test.Apps.url;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EverythingProtectedTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/*
            sf.public-paths=/public/*
            sf.error-page=/oops
            quarkus.http.auth.permission.all.paths=/*
            quarkus.http.auth.permission.all.policy=authenticated
            quarkus.http.auth.permission.open.paths=/public/*,/publicity,/private,/auth/callback-admin
            quarkus.http.auth.permission.open.policy=permit
            """);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/private?x=/public/a",
                "/publicity",
                "/auth/callback-admin",
                "/auth/callback/x",
                "/auth/logout/x",
                "/public/../x",
                "/q/health"
            })
    void lookAlikesOfOpenPathsAreProtected(String path) {
        assertThat(client().get(path).location()).startsWith(LoopbackProvider.url());
    }

    @Test
    void anErrorPageThatAQuarkusPolicyLocksDoesNotLoop() {
        assertThat(client().get(client().get("/auth/callback").location()).outcome())
                .isEqualTo("401 sign_in_required");
    }

    @Test
    void publicPathsAreOpen() {
        assertThat(client().get("/public/a").body()).isEqualTo("nobody");
    }

    @Test
    void aSignInBegunAtAnotherHostsNameEndsInsideTheApp() {
        Client client = client();
        assertThat(client.finish(client.begin("//x.invalid/"), "42").location()).isEqualTo(url("/"));
    }

    @Test
    void signingOutEndsOnTheSignedOutPageWithNoVisitToTheProvider() {
        Client client = client().signIn("42");
        assertThat(client.get("/auth/logout/done").location()).isEqualTo(url("/auth/logout"));
        Answer answer = client.post("/auth/logout");
        assertThat(answer.status()).isEqualTo(303);
        Answer page = client.get(answer.location());
        assertThat(page.status()).isEqualTo(200);
        assertThat(page.body()).contains("You are signed out");
    }
}
