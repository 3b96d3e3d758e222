package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkus.test.QuarkusUnitTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxyTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("""
            sf.protected-paths=/private/*
            sf.session.bind-to=User-Agent, ip
            quarkus.http.root-path=/shop
            quarkus.http.proxy.proxy-address-forwarding=true
            quarkus.http.proxy.trusted-proxies=127.0.0.1
            quarkus.http.proxy.enable-forwarded-host=true
            quarkus.http.proxy.enable-forwarded-prefix=true
            """);

    private static final String BASE = "https://app.invalid/edge/shop";

    private Client client;

    @BeforeEach
    void openBrowser() {
        client = Apps.client(
                "X-Forwarded-Proto: https",
                "X-Forwarded-Host: app.invalid",
                "X-Forwarded-Prefix: /edge/",
                "X-Forwarded-For: 192.0.2.1",
                "User-Agent: Test/1");
    }

    /** As the proxy passes it on. */
    private Answer finish(String callback) {
        return client.finish("/shop/auth/callback" + LoopbackProvider.nonceOf(callback), "42");
    }

    @Test
    void everyTargetKeepsSchemeHostPrefixAndRootPathOnce() {
        assertThat(client.get("/shop/private/x", "Accept: application/json")
                        .json()
                        .path("loginUrl")
                        .asText())
                .isEqualTo(BASE + "/auth/login");
        String callback = client.begin("/shop/private/x?a=%2F");
        assertThat(LoopbackProvider.withoutNonce(callback)).isEqualTo(BASE + "/auth/callback");
        assertThat(finish(callback).location()).isEqualTo(BASE + "/private/x?a=%2F");
        assertThat(client.cookies()).containsOnlyKeys("__Host-sf_auth");
        assertThat(client.get("/shop/links?to=/x").body())
                .isEqualTo("/edge/shop/auth/login?return_to=%2Fedge%2Fshop%2Fx /edge/shop/auth/logout");
        assertThat(client.post("/shop/auth/logout", "Origin: https://app.invalid")
                        .location())
                .isEqualTo(BASE + "/auth/logout/done");
    }

    @ParameterizedTest
    @CsvSource({
        "/x,/x",
        "/shop/x,/x",
        "/edge/shop/x,/x",
        BASE + "/x,/x",
        "/shopping,/shopping",
        "https://app.invalid/other,/",
        "/../other,/",
        "/edge/shop/%2e%2e/other,/"
    })
    void aReturnTargetStaysUnderThePrefix(String target, String page) {
        assertThat(finish(client.begin("/shop/auth/login?return_to=" + Http.encode(target)))
                        .location())
                .isEqualTo(BASE + page);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/shop/private/f.txt",
                "/shop/private%2ff.txt",
                "//shop/private/f.txt",
                "/%73hop/private/f.txt",
                "/x/../shop/private/f.txt",
                "/shop/..%2fabcd/private/f.txt"
            })
    void protectedPathsLieUnderTheRootPath(String path) {
        assertThat(client.get(path).status()).isEqualTo(302);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X-Forwarded-Proto: javascript",
                "X-Forwarded-Host: a\"><b",
                "X-Forwarded-Host: a.invalid/b",
                "X-Forwarded-Prefix: //x.invalid",
                "X-Forwarded-Prefix: /a/../b"
            })
    void anAddressThatCannotBeAUrlIsA400(String header) {
        for (String page : List.of("/shop/private/x", "/shop/annotated", "/shop/auth/login", "/shop/links")) {
            assertThat(client.get(page, header).status()).as(page).isEqualTo(400);
        }
    }

    @Test
    void aBoundSessionWorksOnlyForItsClient() {
        finish(client.begin("/shop/private/x"));
        assertThat(client.get("/shop/who", "User-Agent: Other/1").body()).isEqualTo("nobody");
        assertThat(client.get("/shop/who", "X-Forwarded-For: 192.0.2.2").body()).isEqualTo("nobody");
        assertThat(client.get("/shop/who").body()).isEqualTo("42");
    }
}
