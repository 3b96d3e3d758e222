package io.quarkiverse.sfauth.deployment.dev;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Http;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StandInProviderTest {
    private final AtomicLong now = new AtomicLong();
    private final StandInProvider provider = new StandInProvider(0, Map.of("1", "Alice"), now::get);
    private Client client;

    @BeforeEach
    void connect() {
        client = new Client(URI.create(provider.url()).getPort());
    }

    @AfterEach
    void stop() {
        provider.close();
    }

    private String authenticate(String query) {
        return client.get("/api/redirect/authenticate?redirect_uri=" + Http.encode("http://app.invalid/cb?a=1") + query)
                .location();
    }

    private String validate(String userId, String callback) {
        String key = callback.substring(callback.indexOf("&key=") + 5);
        return client.send("POST", "/api/redirect/validate", "{\"user_id\":\"" + userId + "\",\"key\":\"" + key + "\"}")
                .body();
    }

    @Test
    void itAppendsItsQueryBlindlyAndAKeyWorksOnce() {
        String callback = authenticate("&user_id=1");
        assertThat(callback).startsWith("http://app.invalid/cb?a=1?user_id=1&username=Alice&key=");
        assertThat(validate("1", callback)).isEqualTo("{\"valid\":true,\"user_id\":\"1\"}");
        assertThat(validate("1", callback)).isEqualTo("{\"valid\":false}");
    }

    @Test
    void aKeyIsForOneUserAndExpires() {
        assertThat(validate("2", authenticate("&user_id=1"))).isEqualTo("{\"valid\":false}");
        String callback = authenticate("&user_id=1");
        now.addAndGet(StandInKeys.LIFE_MILLIS);
        assertThat(validate("1", callback)).isEqualTo("{\"valid\":false}");
    }

    @Test
    void aDevUiLinkPicksTheUserForOneSignIn() {
        assertThat(client.get("/sign-in-as?user_id=1&login=http://app.invalid/login")
                        .location())
                .isEqualTo("http://app.invalid/login");
        assertThat(authenticate("")).contains("user_id=1");
        assertThat(authenticate("")).isEmpty();
    }

    @Test
    void badInputIsA400() {
        assertThat(client.get("/api/redirect/authenticate?redirect_uri=javascript:x")
                        .status())
                .isEqualTo(400);
        assertThat(client.get("/api/redirect/authenticate").status()).isEqualTo(400);
        assertThat(client.send("POST", "/api/redirect/validate", "{\"user_id\":1,\"key\":\"k\"}")
                        .status())
                .isEqualTo(400);
        assertThat(client.send("POST", "/api/redirect/validate", "{").status()).isEqualTo(400);
    }
}
