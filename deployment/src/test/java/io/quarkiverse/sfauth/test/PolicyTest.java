package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.security.HttpSecurity;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.StaticHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quarkus's own path policies, with no {@code protected-paths} beside them. */
class PolicyTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.roles.admin=1
            quarkus.http.auth.policy.admins.roles-allowed=admin
            quarkus.http.auth.permission.admin.paths=/admin/*,/manual/index.html,/docs/*/index.html,/two/index.html,/own/admin/*,/a@b/*,/caf\\u00e9/*,/th%C3%A9/*
            quarkus.http.auth.permission.admin.policy=admins
            quarkus.http.auth.permission.help.paths=/admin/help/*,/admin/my%20help/*,/admin/
            quarkus.http.auth.permission.help.policy=permit
            quarkus.http.auth.permission.private.paths=/private/*,/two
            quarkus.http.auth.permission.private.policy=authenticated
            quarkus.http.auth.permission.robots.paths=/policy/*
            quarkus.http.auth.permission.robots.policy=authenticated
            quarkus.http.auth.permission.robots.auth-mechanism=basic
            """, OwnFiles.class)
            .withAdditionalDependency(jar -> List.of("a@b", "café", "thé")
                    .forEach(folder ->
                            jar.addAsResource(new StringAsset("secret"), "META-INF/resources/" + folder + "/f.txt")));

    @Singleton
    static class OwnFiles {
        void protect(@Observes HttpSecurity http) {
            http.path("/coded/index.html", "/été/*").roles("admin");
            http.path("/open/*").authenticatedWith("basic").authenticated();
        }

        void route(@Observes Router router) {
            router.route("/own/*").handler(StaticHandler.create("META-INF/resources"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/admin%2ff.txt",
                "/admin%2Ff.txt",
                "/admin%5cf.txt",
                "/admin%252ff.txt",
                "/%2fadmin/f.txt",
                "/x/..%2fadmin/f.txt",
                "/admin/help/..%2ff.txt",
                "/x%2f%2e%2e%2fadmin%2ff.txt",
                "/own/admin%2ff.txt",
                "/a%40b/f.txt",
                "/caf%C3%A9/f.txt",
                "/th%c3%a9/f.txt",
                "/manual/",
                "/docs/a/",
                "/two/",
                "/coded/",
                "/%C3%A9t%C3%A9/f.txt",
                "/manual%2f"
            })
    void noSpellingOfAFileGetsPastItsPolicy(String path) {
        assertThat(client().get(path).location()).startsWith(LoopbackProvider.url());
        assertThat(client().signIn("42").get(path).outcome()).isEqualTo("403 forbidden");
        assertThat(client().signIn("1").get(path).status()).isIn(200, 404);
    }

    @Test
    void aUserWhomThePolicyAdmitsGetsTheFileAndNoSharedCacheDoes() {
        assertThat(client().get("/private%2ff.txt").status()).isEqualTo(302);
        Answer file = client().signIn("42").get("/private%2ff.txt");
        assertThat(file.body()).isEqualTo("secret");
        assertThat(file.header("Cache-Control")).startsWith("private");
    }

    @Test
    void aSessionDoesNotStandInForThePolicysOwnMechanism() {
        assertThat(client().signIn("1").get("/policy%2ff.txt").status()).isEqualTo(403);
        assertThat(client().signIn("1").get("/open/logo.txt").status()).isEqualTo(401);
        assertThat(client().signIn("1").get("/open%2flogo.txt").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/users/a%2Fb",
                "/users/a%40b.invalid",
                "/admin/help/a%2Fb",
                "/admin/my%20help/x",
                "/admin/%68elp/x;a=1",
                "/admin/",
                "/users/"
            })
    void whatEveryPolicyPermitsStaysOpen(String path) {
        assertThat(client().get(path).body()).isEqualTo("nobody");
    }
}
