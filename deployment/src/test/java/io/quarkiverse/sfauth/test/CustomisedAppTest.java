package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfCallbackUrlResolver;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.test.QuarkusUnitTest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CustomisedAppTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.public-url=https://www.app.invalid/edge/shop/
            sf.protected-paths=/private/*,/oops/*
            sf.login-path=in
            sf.logout-path=/out/
            sf.callback-path=/back
            sf.landing-page=https://spa.invalid/start
            sf.error-page=/oops/page?lang=en
            sf.post-logout-page=/private/bye
            sf.cookie.name=shop
            sf.cookie.domain=app.invalid
            sf.cookie.path=/edge
            sf.cookie.same-site=None
            quarkus.http.root-path=/shop
            """, Tenants.class, OwnMapper.class);

    private static final String BASE = "https://www.app.invalid/edge/shop";

    @Singleton
    static class Tenants implements SfCallbackUrlResolver {
        @Override
        public URI resolve(RoutingContext request, URI proposed) {
            String tenant = request.request().getHeader("Tenant");
            return tenant == null
                    ? proposed
                    : URI.create(proposed.toString().replace("www", tenant).replace("https://plain", "http://plain"));
        }
    }

    public static class OwnMapper {
        @ServerExceptionMapper
        public Response map(UnauthorizedException failure) {
            return Response.status(418).build();
        }

        @ServerExceptionMapper
        public Response map(ForbiddenException failure) {
            return Response.status(402).build();
        }
    }

    private Client client;

    @BeforeEach
    void openBrowser() {
        client = Apps.client("Host: spoofed.invalid");
    }

    /** As the proxy passes it on. */
    private Answer finish(String callback) {
        return client.finish("/shop/back" + LoopbackProvider.nonceOf(callback), "42");
    }

    @Test
    void thePublicUrlDecidesEveryTarget() {
        String callback = client.begin("/shop/private/x");
        assertThat(LoopbackProvider.withoutNonce(callback)).isEqualTo(BASE + "/back");
        assertThat(finish(callback).location()).isEqualTo(BASE + "/private/x");
        assertThat(client.get("/shop/in").location()).isEqualTo("https://spa.invalid/start");
    }

    @Test
    void signingOutEmptiesAJarWithACustomPathAndDomain() {
        client.begin("/shop/in");
        assertThat(finish(client.begin("/shop/in")).setCookies())
                .anyMatch(cookie -> cookie.matches(
                        "__Secure-shop=.*; Path=/edge; Domain=app.invalid; Secure; HttpOnly; SameSite=None"));
        client.send("POST", "/shop/data/text", "x");
        client.send("POST", "/shop/data/note?flash=true", "x");
        assertThat(client.cookies()).hasSize(4);
        assertThat(client.post("/shop/out").location()).isEqualTo(BASE + "/private/bye");
        assertThat(client.cookies()).isEmpty();
        assertThat(client.get("/shop/private/bye").body()).isEqualTo("nobody");
    }

    @Test
    void theAppsErrorPageGetsTheCodeAndIsNeverGuarded() {
        assertThat(client.get("/shop/back").location()).isEqualTo(BASE + "/oops/page?lang=en&error=invalid_callback");
        assertThat(client.get("/shop/oops/page").status()).isEqualTo(200);
        assertThat(client.get("/shop/oops/other").status()).isEqualTo(302);
        assertThat(client.get("/shop/back", "Accept: application/json").outcome())
                .isEqualTo("400 invalid_callback");
    }

    @Test
    void aResolverPicksTheCallbackUrlButNeverOneWithAQuery() {
        String callback = client.get("/shop/in", "Tenant: blue").redirectUri();
        assertThat(LoopbackProvider.withoutNonce(callback)).isEqualTo("https://blue.app.invalid/edge/shop/back");
        assertThat(client.get("/shop/in", "Tenant: plain").callbackRoute())
                .isEqualTo("https://plain.app.invalid/edge/shop/back");
        assertThat(client.get("/shop/in", "Tenant: blue?").location()).endsWith("error=provider_error");
        assertThat(finish(callback).location()).isEqualTo("https://spa.invalid/start");
    }

    @Test
    void theAppsExceptionMapperReplacesOurs() {
        assertThat(client.get("/shop/annotated").status()).isEqualTo(418);
        assertThat(client.get("/shop/name").status()).isEqualTo(418);
        finish(client.begin("/shop/in"));
        assertThat(client.get("/shop/role").status()).isEqualTo(402);
    }
}
