package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachingProxyIT extends InChromium {
    private int port;

    @BeforeAll
    void startAppAndProxy(@TempDir Path folder) throws IOException {
        port = nginx(
                folder,
                "caching.conf",
                untilTheEnd(App.start(
                        SITE, "-Dquarkus.sf-auth.cookie.secure=false", "-Dquarkus.sf-auth.session.idle-timeout=12S")));
    }

    @Test
    void aStrangerNeverGetsWhatAUserGot() {
        Client user = new Client(port).signIn("42");
        for (String path : List.of("/accelerated", "/private/page", "/private/report.txt")) {
            assertThat(user.get(path).status()).isEqualTo(200);
            assertThat(new Client(port).get(path).status()).as(path).isEqualTo(302);
        }
    }

    @Test
    void eachVisitorGetsTheirOwnGreeting() {
        assertThat(List.of(
                        new Client(port), new Client(port).signIn("1"), new Client(port).signIn("2"), new Client(port)))
                .map(client -> client.get("/greeting").body())
                .containsExactly("Hello, stranger", "Hello, 1", "Hello, 2", "Hello, stranger");
    }

    @Test
    void whatNeverLookedAtTheSessionIsCachedForAll() {
        Map.of("/news", "public, max-age=60", "/open.txt", "public, immutable, max-age=86400")
                .forEach((path, said) -> {
                    Answer first = new Client(port).signIn("42").get(path);
                    Answer second = new Client(port).get(path);
                    assertThat(first.header("Cache-Control")).isEqualTo(said);
                    assertThat(second.header("X-Cache")).isEqualTo("HIT");
                    assertThat(second.body()).isEqualTo(first.body());
                });
    }

    @Test
    void aLargeValueWithARenewalDueFitsTheHeaderBuffer() {
        Client client = new Client(port, "User-Agent: " + "Mozilla ".repeat(30)).signIn("42");
        // Another process, so its clock cannot be moved.
        Waits.pause(Duration.ofSeconds(3));
        assertThat(client.send("POST", "/private/note", "x".repeat(2300)).status())
                .isEqualTo(204);
        assertThat(client.get("/private/page").setCookies())
                .singleElement()
                .asString()
                .startsWith("sf_auth=");
    }

    @Test
    void onPlainHttpWithNoReferrerOurButtonSignsOutAndAForeignOneDoesNot() {
        String site = "http://shop.test:" + port;
        page.navigate(site + "/private/page");
        follow(page, "text=Alice");

        page.navigate("http://other.test:" + port + "/open/page");
        page.setContent("<form method=post action='" + site + "/auth/logout'><button>Win a prize</button></form>");
        follow(page, "button");
        assertThat(page.textContent("code")).isEqualTo("cross_site_request");

        page.navigate(site + "/auth/logout");
        follow(page, "button");
        assertThat(page.textContent("h1")).isEqualTo("You are signed out");
    }
}
