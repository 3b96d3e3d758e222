package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class EmbeddingTest {
    private static final String POLICY = "Cross-Origin-Resource-Policy";

    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/private/*,/admin/*,/policy/*
            sf.csrf.exempt-paths=/admin/*
            quarkus.http.header."Cross-Origin-Resource-Policy".value=same-site
            quarkus.http.header."Cross-Origin-Resource-Policy".path=/policy/*
            """);

    @Test
    void onlyOurOwnPagesMayEmbedAUsersResponseUnlessTheAppSaysOtherwise() {
        Client user = client().signIn("42");
        assertThat(user.get("/private/f.txt").header(POLICY)).isEqualTo("same-origin");
        assertThat(user.get("/who").header(POLICY)).isEqualTo("same-origin");

        assertThat(user.get("/policy/f.txt").header(POLICY)).isEqualTo("same-site");
        assertThat(user.get("/admin/f.txt").header(POLICY)).isEmpty();
        assertThat(user.get("/open/logo.txt").header(POLICY)).isEmpty();
        assertThat(client().get("/who").header(POLICY)).isEmpty();
    }
}
