package io.quarkiverse.sfauth.test;

import static io.quarkiverse.sfauth.test.Apps.client;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.runtime.feature.devicebinding.BoundSessions;
import io.quarkiverse.sfauth.support.Answer;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Device;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceBindingTest {
    @RegisterExtension
    static final QuarkusUnitTest APP = Apps.with(
            "sf.protected-paths=/private/*\nsf.session.device-binding=true\nsf.cookie.secure=true",
            OwnStore.class,
            StateStore.class,
            Stored.class);

    private static final Duration INTERVAL = Duration.ofMinutes(10);
    private static final Duration FEW_SECONDS = Duration.ofSeconds(5);
    private static final String PROOF_COOKIE = "__Host-sf_auth_device";

    @Inject
    TestTime time;

    @Inject
    SfSessionManager manager;

    @Inject
    BoundSessions bound;

    @Inject
    Recorded recorded;

    private final Device device = new Device(256);
    private final Device thief = new Device(256);
    private Client browser;

    @BeforeEach
    void signIn() {
        OwnStore.health = OwnStore.Health.UP;
        browser = client().signIn("42");
    }

    private static String who(Client client) {
        return client.get("/who").body();
    }

    @ParameterizedTest
    @ValueSource(ints = {256, 2048})
    void aCopyWorksForTheIntervalAtMostAndTheBrowserGoesOn(int bits) {
        Device own = new Device(bits);
        assertThat(browser.get("/identity").body()).contains("sf_device_bound=false");
        String binding = own.bind(browser);
        Client copy = browser.copy();
        assertThat(browser.get("/identity").body()).contains("sf_device_bound=true");
        time.advance(INTERVAL.minusMillis(1));
        assertThat(who(copy)).isEqualTo("42");
        time.advance(Duration.ofMillis(1));
        assertThat(who(copy)).isEqualTo("nobody");
        assertThat(thief.refresh(copy, binding).status()).isEqualTo(400);
        time.advance(Duration.ofHours(1));
        assertThat(copy.post("/stored/regenerate").setCookies()).isEmpty();
        assertThat(own.refresh(browser, binding).status()).isEqualTo(200);
        assertThat(who(browser) + who(copy)).isEqualTo("42nobody");
    }

    @Test
    void aCookieFromBeforeTheBindingEndsInSecondsAndCanNeitherBindNorRegenerate() {
        Client copy = browser.copy();
        String challenge = Device.offeredChallenge(copy);
        device.bind(browser);
        assertThat(thief.register(copy, challenge).status()).isEqualTo(400);
        assertThat(copy.post("/stored/regenerate").setCookies()).isEmpty();
        time.advance(FEW_SECONDS);
        assertThat(who(copy) + who(browser)).isEqualTo("nobody42");
    }

    @Test
    void aRequestThatRacesTheBindingKeepsItsData() {
        Client inFlight = browser.copy();
        device.bind(browser);
        assertThat(inFlight.send("POST", "/data/text", "cart").setCookies())
                .singleElement()
                .asString()
                .startsWith("__Host-sf_auth_data=");
    }

    @Test
    void aRequestThatRacesTheBindingMayRegenerateToo() {
        Client inFlight = browser.copy();
        device.bind(browser);
        Answer answer = inFlight.post("/stored/regenerate-and-put");
        assertThat(answer.setCookies()).singleElement().asString().startsWith("__Host-sf_auth_data=");
        time.advance(FEW_SECONDS);
        assertThat(who(inFlight) + who(browser)).isEqualTo("nobody42");
    }

    @Test
    void aBoundSessionTakesNoSecondKeyAndNoRequestWithoutItsProof() {
        String challenge = Device.offeredChallenge(browser);
        device.register(browser, challenge);
        assertThat(Device.offeredChallenge(browser)).isEmpty();
        assertThat(thief.register(browser.copy(), challenge).status()).isEqualTo(400);
        String bare = "Cookie: __Host-sf_auth=" + browser.cookies().get("__Host-sf_auth");
        assertThat(client().get("/who", bare).body()).isEqualTo("nobody");
        assertThat(client().get("/private/who", bare, "Secure-Session-Skipped: unreachable")
                        .status())
                .isEqualTo(503);
        Client other = client().signIn("42");
        thief.bind(other);
        assertThat(client().get(
                                "/who",
                                bare + "; " + PROOF_COOKIE + "="
                                        + other.cookies().get(PROOF_COOKIE))
                        .body())
                .isEqualTo("nobody");
    }

    @Test
    void ofManyKeysAtOnceOneWins() {
        String challenge = Device.offeredChallenge(browser);
        List<Client> copies = Stream.generate(browser::copy).limit(8).toList();
        Waits.together(8, number -> new Device(256).register(copies.get(number), challenge));
        time.advance(FEW_SECONDS);
        assertThat(copies).filteredOn(copy -> who(copy).equals("42")).hasSize(1);
    }

    @Test
    void noBadProofGetsACookie() {
        String binding = device.bind(browser);
        Client other = client().signIn("7");
        String forRegistration = Device.offeredChallenge(other);
        String othersBinding = thief.bind(other);
        String old = Device.challenge(browser, binding);
        time.advance(Duration.ofMinutes(2));
        String fresh = Device.challenge(browser, binding);
        String good = device.proof("ES256", fresh);
        String unsigned = Device.encode("{\"alg\":\"none\"}") + "." + good.split("\\.", -1)[1] + ".";
        for (String proof : List.of(
                thief.proof("ES256", fresh),
                unsigned,
                device.proof("none", fresh),
                device.proof("HS256", fresh),
                device.proof("RS256", fresh),
                good.replaceFirst("[^.]+$", "A".repeat(86)),
                device.proof("ES256", fresh + "\",\"pad\":\"" + "x".repeat(4000)),
                "..",
                "junk")) {
            Answer answer = Device.prove(browser, binding, proof);
            assertThat(answer.status()).as(proof).isEqualTo(400);
            assertThat(answer.setCookies()).isEmpty();
        }
        for (String challenge : List.of(old, forRegistration, Device.challenge(other, othersBinding), "")) {
            Answer answer = Device.prove(browser, binding, device.proof("ES256", challenge));
            assertThat(answer.status()).isEqualTo(403);
            assertThat(answer.header("Secure-Session-Challenge")).isNotEmpty();
            assertThat(answer.setCookies()).isEmpty();
        }
        assertThat(Device.prove(browser, othersBinding, thief.proof("ES256", Device.challenge(other, othersBinding)))
                        .status())
                .isEqualTo(400);
        assertThat(Device.prove(browser, "\"" + binding + "\"", "\"" + good + "\"")
                        .setCookies())
                .hasSize(1);
    }

    @Test
    void eachChallengeHasAnEventAndAnAuditLine() {
        Client client = client().signIn("challenged");
        String binding = device.bind(client);
        String challenge = Device.challenge(client, binding);
        time.advance(Duration.ofMinutes(2));
        assertThat(Device.prove(client, binding, device.proof("ES256", challenge))
                        .status())
                .isEqualTo(403);

        for (String code : List.of("device_proof_required", "device_proof_stale")) {
            SfAuthEvent event =
                    new SfAuthEvent.AccessRefused(code, Optional.of("challenged"), "POST", Device.REFRESH, "127.0.0.1");
            Waits.until(code, () -> recorded.events.contains(event));
            assertThat(recorded.log)
                    .anyMatch(line -> line.startsWith("INFO access-refused code=" + code + " user=\"challenged\""));
        }
    }

    @Test
    void noBadRegistrationBinds() {
        String challenge = Device.offeredChallenge(browser);
        assertThat(new Device(1024).register(browser, challenge).status()).isEqualTo(400);
        assertThat(device.register(browser, Device.offeredChallenge(client().signIn("7")))
                        .status())
                .isEqualTo(400);
        assertThat(browser.post(Device.REGISTER, "Secure-Session-Response: " + device.proof("none", challenge))
                        .status())
                .isEqualTo(400);
        time.advance(Duration.ofMinutes(2));
        assertThat(device.register(browser, challenge).status()).isEqualTo(400);
        assertThat(browser.get("/identity").body()).contains("sf_device_bound=false");
    }

    @Test
    void aProofThatIsSentAgainGainsNoTime() {
        String binding = device.bind(browser);
        String proof = device.proof("ES256", Device.challenge(browser, binding));
        time.advance(Duration.ofMinutes(1));
        assertThat(Device.prove(browser, binding, proof).status()).isEqualTo(200);
        time.advance(INTERVAL.minusMinutes(1));
        assertThat(who(browser)).isEqualTo("nobody");
    }

    @Test
    void theBindingOutlastsANewCookieAndAnOutageButNotASignOut() {
        String binding = device.bind(browser);
        browser.post("/stored/regenerate");
        time.advance(INTERVAL);
        assertThat(who(browser)).isEqualTo("nobody");
        time.advance(Duration.ofSeconds(1));
        OwnStore.health = OwnStore.Health.FAILING;
        assertThat(device.refresh(browser, binding).status()).isEqualTo(503);
        OwnStore.health = OwnStore.Health.UP;
        Waits.until(
                "the store is used again",
                () -> device.refresh(browser, binding).status() == 200);
        assertThat(who(browser)).isEqualTo("42");
        Client copy = browser.copy();
        browser.post("/auth/logout");
        assertThat(browser.cookies()).isEmpty();
        assertThat(device.refresh(copy, binding).status()).isEqualTo(400);
    }

    @Test
    void aBrowserThatHasLostItsKeySignsInAgainWithNoLoop() {
        device.bind(browser);
        time.advance(INTERVAL);
        assertThat(browser.get("/private/who", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document")
                        .header("Refresh"))
                .isEqualTo("3; url=/private/who");
        assertThat(who(browser.signIn("/private/who", "42"))).isEqualTo("42");
    }

    @Test
    void aListOfSessionsCanTellTheBoundOnes() {
        Client laptop = client().signIn("two");
        client().signIn("two");
        device.bind(laptop);
        assertThat(bound.among(manager.list("two").await().indefinitely())
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join())
                .containsExactly(laptop.get("/session-id").body());
    }

    @Test
    void aBoundRequestMakesOneStoreCallAsAnyOtherDoes() {
        device.bind(browser);
        time.advance(Duration.ofSeconds(1));
        OwnStore.CALLS.set(0);
        assertThat(who(browser)).isEqualTo("42");
        assertThat(OwnStore.CALLS).hasValue(1);
    }

    @Test
    void aClientThatIgnoresTheOfferGoesOnAsBefore() {
        assertThat(Device.offeredChallenge(browser)).isNotEmpty();
        time.advance(Duration.ofHours(1));
        assertThat(browser.get("/private/who", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document")
                        .body())
                .isEqualTo("42");
    }
}
