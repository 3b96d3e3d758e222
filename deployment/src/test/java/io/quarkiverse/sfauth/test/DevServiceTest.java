package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkus.test.QuarkusUnitTest;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DevServiceTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.bare("sf.devservices.users.7=<Zoë>");

    /** Signs in at the stand-in, with one request to it. */
    static Answer signIn(Client client, String page, String query) {
        String authenticate = client.get(page).location();
        assertThat(authenticate).startsWith("http://127.0.0.1:");
        return client.get(new Client(URI.create(authenticate).getPort())
                .get(authenticate + "&" + query)
                .location());
    }

    @Test
    void noSettingIsNeeded() {
        Client client = client();
        assertThat(signIn(client, "/annotated", "user_id=42&username=Ann").location())
                .isEqualTo(Apps.url("/annotated"));
        assertThat(client.get("/name").body()).isEqualTo("Ann");
    }

    @Test
    void thePageOffersTheConfiguredUsers() {
        String authenticate = client().get("/annotated").location();
        assertThat(new Client(URI.create(authenticate).getPort())
                        .get(authenticate)
                        .body())
                .contains("value=\"7\">&lt;Zoë&gt;")
                .doesNotContain("Alice");
        Client client = client();
        signIn(client, "/annotated", "user_id=7");
        assertThat(client.get("/name").body()).isEqualTo("<Zoë>");
    }

    @Test
    void outsideDevModeTheAppDoesNotServeTheStandIn() {
        assertThat(client().get("/_sf-auth/stand-in/api/redirect/authenticate?redirect_uri=http://localhost")
                        .body())
                .isEqualTo("nobody");
    }
}
