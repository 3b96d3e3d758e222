package io.quarkiverse.sfauth.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OtherHostTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with("sf.protected-paths=/private/*\nsf.public-url=https://shop.test");

    private static final String MOVED = "https://shop.test/auth/login?return_to=%2Fprivate%2Fx%3Fa%3D1&moved=1";

    @Test
    void aVisitorAtAnotherNameGetsTheCookieAtThePublicOne() {
        Answer atWww = Apps.client("Host: www.shop.test").get("/private/x?a=1");
        assertThat(atWww.location()).isEqualTo(MOVED);
        assertThat(atWww.setCookies()).isEmpty();

        Client atShop = Apps.client("Host: shop.test");
        assertThat(atShop.finish(atShop.begin(MOVED), "42").location()).isEqualTo("https://shop.test/private/x?a=1");
    }

    @Test
    void aProxyThatRewritesTheHostCausesNoLoop() {
        Client client = Apps.client("Host: 127.0.0.1:8080", "Sec-Fetch-Mode: navigate");
        assertThat(client.get("/private/x?a=1").location()).isEqualTo(MOVED);
        assertThat(client.finish(client.begin(MOVED), "42").location()).isEqualTo("https://shop.test/private/x?a=1");
    }

    @Test
    void aBrowserOnPlainHttpMovesToHttpsFirst() {
        assertThat(Apps.client("Host: shop.test")
                        .get("/private/x?a=1", "Upgrade-Insecure-Requests: 1")
                        .location())
                .isEqualTo(MOVED);
    }
}
