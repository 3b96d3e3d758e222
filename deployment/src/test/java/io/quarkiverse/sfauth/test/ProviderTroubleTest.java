package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.support.LoopbackProvider.callback;
import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.LoopbackProvider.Fault;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

class ProviderTroubleTest {
    private static final int MAX_CONCURRENT = 60;

    @RegisterExtension
    static final QuarkusUnitTest APP =
            Apps.with("sf.protected-paths=/private\nsf.validate.timeout=3S\nsf.validate.max-concurrent="
                    + MAX_CONCURRENT + "\nquarkus.log.category.\"io.quarkiverse.sfauth\".level=ERROR");

    /** The level would outlast this app, and hide the log from the tests that follow in this JVM. */
    @AfterAll
    static void restoreTheLogLevel() {
        java.util.logging.Logger.getLogger("io.quarkiverse.sfauth").setLevel(null);
    }

    @Inject
    Recorded recorded;

    @Test
    @Timeout(60)
    void fiftyClientsMeetEveryFaultAndNobodyIsLetInOrLockedOut() {
        List<Fault> faults = List.of(Fault.values());
        recorded.log.clear();
        Client resident = client().signIn("resident");
        Waits.together(50, number -> {
            Client client = client();
            for (int turn = 0; turn < faults.size(); turn++) {
                Fault fault = faults.get((number + turn) % faults.size());
                String key = fault.key();
                String expected =
                        fault == Fault.HANG || fault == Fault.TRICKLE ? "504 provider_timeout" : "502 provider_error";
                assertThat(client.get(callback(client.begin("/private"), "u" + number, "x", key))
                                .outcome())
                        .as(key)
                        .isEqualTo(expected);
                assertThat(client.get("/who").body()).isEqualTo("nobody");
                assertThat(LoopbackProvider.calls(key)).isOne();
                assertThat(resident.get("/private").body()).isEqualTo("resident");
            }
            assertThat(client.signIn("u" + number).get("/private").body()).isEqualTo("u" + number);
        });
        assertThat(recorded.log).isEmpty();
    }

    @Test
    void aProviderThatDropsIdleConnectionsCostsNoSignIn() {
        for (int i = 0; i < 5; i++) {
            assertThat(client().signIn("42").get("/private").body()).isEqualTo("42");
        }
    }

    @Test
    void pastTheLimitACallbackIsBusyAndKeepsItsKey() {
        List<String> keys =
                Stream.generate(Fault.HANG::key).limit(MAX_CONCURRENT).toList();
        List<Client> clients =
                Stream.generate(Apps::client).limit(MAX_CONCURRENT + 1).toList();
        List<String> callbacks =
                clients.stream().map(client -> client.begin("/private")).toList();
        String key = LoopbackProvider.keyFor("42");
        String link = callback(callbacks.get(MAX_CONCURRENT), "42", "Ann", key);
        Waits.together(MAX_CONCURRENT + 1, number -> {
            Client client = clients.get(number);
            if (number < MAX_CONCURRENT) {
                assertThat(client.get(callback(callbacks.get(number), "42", "Ann", keys.get(number)))
                                .status())
                        .isEqualTo(504);
            } else {
                keys.forEach(other -> Waits.until("the call is under way", () -> LoopbackProvider.calls(other) == 1));
                Answer busy = client.get(link);
                assertThat(busy.outcome()).isEqualTo("503 busy");
                assertThat(busy.header("Retry-After")).isEqualTo("2");
            }
        });
        assertThat(LoopbackProvider.calls(key)).isZero();
        assertThat(clients.get(MAX_CONCURRENT).get(link).status()).isEqualTo(302);
    }
}
