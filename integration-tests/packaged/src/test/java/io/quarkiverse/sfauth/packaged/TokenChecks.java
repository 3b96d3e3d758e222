package io.quarkiverse.sfauth.packaged;

import static io.quarkiverse.sfauth.support.Service.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Waits;
import java.time.Duration;
import java.util.List;

/** What two nodes on one store do with an API token. */
public final class TokenChecks {
    private TokenChecks() {}

    public static void assertMadeOnOneAndRevokedOnBoth(App one, App other, Duration cacheTtl) {
        Client owner = one.client().signIn("owner");
        JsonNode issued = owner.post("/private/tokens").json();
        String secret = issued.path("secret").asText();
        for (App node : List.of(other, one)) {
            assertThat(node.client().get("/api/orders", bearer(secret)).body()).isEqualTo("owner");
        }
        Waits.until(
                "the use is noted",
                () -> owner.get("/private/tokens").json().at("/0/lastUsedAt").isTextual());

        owner.at(other.port())
                .send("POST", "/private/tokens/revoke", issued.at("/info/id").asText());
        assertThat(other.client().get("/api/orders", bearer(secret)).outcome()).isEqualTo("401 invalid_token");
        // These are other processes, so their clocks cannot be moved.
        Waits.pause(cacheTtl);
        assertThat(one.client().get("/api/orders", bearer(secret)).outcome()).isEqualTo("401 invalid_token");
    }
}
