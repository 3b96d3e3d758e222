package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import org.junit.jupiter.api.Test;

class EmbeddingIT extends InChromium {
    /** A sibling host is the same site, so the browser sends the session's cookie along. */
    @Test
    void aSiblingHostCannotRunAUsersScript() {
        int port = untilTheEnd(App.start(SITE, "-Dquarkus.sf-auth.cookie.secure=false"))
                .port();
        String site = "http://app.shop.test:" + port;
        page.navigate(site + "/private/page");
        follow(page, "text=Alice");
        assertThat(secretFrom(site)).isEqualTo("The secret script");

        page.navigate("http://blog.shop.test:" + port + "/open/page");
        assertThat(secretFrom(site)).isNull();
    }

    private Object secretFrom(String site) {
        return page.evaluate("""
                src => new Promise(done => document.head.append(
                    Object.assign(document.createElement('script'), {src, onload: done, onerror: done})))
                    .then(() => window.secret)""", site + "/private/secret.js");
    }
}
