package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class KeptCacheTest {
    private static final String WINDOW = "Sec-Fetch-Mode: navigate";

    @RegisterExtension
    static final QuarkusUnitTest APP =
            Apps.with("sf.session.clear-cache-on-logout=false", SignOutDetourTest.Leaver.class);

    @Test
    void noWayOutClearsTheCache() {
        Answer script = client().signIn("42").post("/auth/logout", "Sec-Fetch-Mode: cors");
        Answer page = client().signIn("42")
                .post(
                        "/account/leave?status=200&header=X-Other:+1",
                        WINDOW,
                        "Content-Type: application/x-www-form-urlencoded");
        Answer asked = client().get("/auth/logout/done?clear");
        assertThat(script.status() + " " + page.status()).isEqualTo("303 200");
        for (Answer answer : new Answer[] {script, page, asked}) {
            assertThat(answer.headers()).doesNotContainKeys("clear-site-data", "link");
        }
    }

    @Test
    void theSignedOutPageStillRemovesTheSnapshotsOfHtmx() {
        Client client = client().signIn("42");
        Answer answer = client.post("/auth/logout", "HX-Request: true");
        String script = "/auth/login/assets/signed-out.js";
        assertThat(client.get(answer.header("HX-Redirect"), WINDOW).body())
                .contains("You are signed out", "<script src=\"" + script)
                .doesNotContain("?clear");
        assertThat(client.get(script).body()).contains("htmx-history-cache");
    }
}
