package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.Programs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NginxIT extends InChromium {
    private String shop;

    @BeforeAll
    void startAppAndProxy(@TempDir Path folder) throws IOException {
        Programs.makeCertificate(folder);
        App app = untilTheEnd(startDemo("-Dquarkus.config.locations=src/test/resources/behind-nginx.properties"));
        shop = "https://localhost:" + nginx(folder, "nginx.conf", app) + "/shop";
    }

    @Test
    void behindTlsAndAPrefixAUserSignsInAndOutWithTheHostCookie() {
        page.navigate(shop + "/dashboard?q=a%2Bb+c");
        assertThat(page.url()).contains("redirect_uri=" + Http.encode(shop + "/auth/callback/"));
        follow(page, "text=Alice");
        assertThat(page.url()).isEqualTo(shop + "/dashboard?q=a%2Bb+c");
        assertThat(page.textContent("#username")).isEqualTo("Alice");
        assertThat(profile.cookies())
                .allMatch(cookie -> cookie.secure && cookie.httpOnly)
                .map(cookie -> cookie.name)
                .containsExactlyInAnyOrder("__Host-sf_auth", "__Host-sf_auth_data");

        follow(page, "button:text('Sign out')");
        assertThat(page.url()).isEqualTo(shop + "/auth/logout/done");
        assertThat(profile.cookies()).isEmpty();
    }
}
