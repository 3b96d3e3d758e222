package io.quarkiverse.sfauth.extensions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Service;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.security.TestSecurity;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OperationsTest {
    @TestHTTPResource
    URI app;

    private Client nobody() {
        return new Client(app.getPort());
    }

    @Test
    void metersCountOutcomesAndNameNoUser() {
        MeterRegistry meters = new SimpleMeterRegistry();
        Metrics.addRegistry(meters);
        Client client = TestApp.signIn(app, "secret-user");
        Client copy = client.copy();
        client.post("/auth/logout");
        copy.get("/open/loop");
        client.get("/open/loop", "Cookie: sf_auth=junk");
        client.get("/auth/callback");
        client.get("/open/plain", Service.bearer(new Service(4).token("secret-user", "a")));
        client.get("/open/plain", Service.bearer("sfa_secret-user"));
        Metrics.removeRegistry(meters);

        assertThat(meters.counter("sf.auth.sign.ins", "outcome", "success").count())
                .isOne();
        assertThat(meters.counter("sf.auth.sign.ins", "outcome", "invalid_callback")
                        .count())
                .isOne();
        assertThat(meters.counter("sf.auth.sign.outs").count()).isOne();
        assertThat(meters.counter("sf.auth.cookies.rejected", "reason", "revoked")
                        .count())
                .isOne();
        assertThat(meters.counter("sf.auth.cookies.rejected", "reason", "damaged")
                        .count())
                .isOne();
        assertThat(meters.timer("sf.auth.validate", "outcome", "valid").count()).isOne();
        assertThat(meters.timer("sf.auth.store", "operation", "remove", "outcome", "success")
                        .count())
                .isOne();
        assertThat(meters.counter("sf.auth.tokens.presented", "kind", "paseto", "outcome", "accepted")
                        .count())
                .isOne();
        assertThat(meters.counter("sf.auth.tokens.presented", "kind", "api", "outcome", "malformed")
                        .count())
                .isOne();
        assertThat(meters.getMeters())
                .map(Meter::getId)
                .flatMap(Meter.Id::getTags)
                .map(Tag::getValue)
                .noneMatch(value -> value.contains("secret-user"));
    }

    @Test
    void openApiShowsOurSchemesOnSecuredOperationsOnly() {
        JsonNode api = nobody().get("/q/openapi?format=json").json();
        JsonNode scheme = api.at("/components/securitySchemes/sf-auth");
        assertThat(List.of("type", "in", "name"))
                .map(field -> scheme.path(field).asText())
                .containsExactly("apiKey", "cookie", "__Host-sf_auth");
        JsonNode paths = api.path("paths");
        assertThat(paths.path("/{area}/loop").at("/get/security")).hasToString("[{\"sf-auth\":[]}]");
        assertThat(paths.path("/open/annotated").at("/get/security").toString()).contains("{\"sf-auth\":[\"admin\"]}");
        assertThat(paths.path("/open/me").path("get").has("security")).isFalse();
        assertThat(api.at("/components/securitySchemes/sf-auth-token/scheme").asText())
                .isEqualTo("bearer");
        assertThat(paths.path("/open/shop/orders/{id}").at("/get/security"))
                .hasToString("[{\"sf-auth\":[]},{\"sf-auth-token\":[\"orders\"]},{\"sf-auth-token\":[\"all\"]}]");
        assertThat(paths.path("/open/annotated").at("/get/security").toString())
                .contains("{\"sf-auth-token\":[\"staff\"]}")
                .doesNotContain("{\"sf-auth-token\":[]}");
        assertThat(paths.path("/open/vault/loop").at("/get/security")).hasToString("[{\"sf-auth\":[]}]");
        assertThat(paths.has("/api/redirect/validate")).isFalse();
    }

    @Test
    void healthProbesAreNeverGuarded() {
        assertThat(List.of("/q/health", "/q/health/live", "/q/health/ready", "/q/health/started"))
                .allMatch(path -> nobody().get(path).status() == 200);
        assertThat(nobody().get("/q/health/../../private/loop").status()).isEqualTo(302);
    }

    @Test
    void anSfUserIsTheSameJsonWhateverTheAppsNaming() {
        assertThat(TestApp.signIn(app, "42").get("/open/me").body())
                .isEqualTo("{\"userId\":\"42\",\"username\":\"Ann\"}");
    }

    @Test
    void aTemplateReadsTheUserTheDataAndTheFlashes() {
        assertThat(nobody().get("/open/cart").body()).isEqualToIgnoringWhitespace("none quiet");
        Client client = TestApp.signIn(app, "42");
        client.post("/open/cart");
        assertThat(client.get("/open/cart").body()).isEqualToIgnoringWhitespace("Ann 42 &lt;hat&gt; &lt;added&gt;");
        assertThat(client.get("/open/cart").body()).isEqualToIgnoringWhitespace("Ann 42 &lt;hat&gt; quiet");
    }

    @Test
    @TestSecurity(user = "42")
    void theTestBridgeMakesNoOtherCallerAnSfUser() {
        assertThat(nobody().get("/private/caller").body()).isEqualTo("42 42");
        assertThat(nobody().get("/open/shop/route").body()).isEqualTo("42");
        assertThat(nobody().get("/open/caller", "Authorization: Basic cm9ib3Q6YmVlcA==")
                        .body())
                .isEqualTo("robot nobody");
    }

    @Test
    @TestSecurity(authorizationEnabled = false)
    void switchingAuthorizationOffOpensProtectedPaths() {
        assertThat(nobody().get("/no-such-page").status()).isEqualTo(404);
    }
}
