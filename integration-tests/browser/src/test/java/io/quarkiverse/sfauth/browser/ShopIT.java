package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.Waits;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The demo's cart, second factor, "remember me", administration and tokens. */
class ShopIT extends InChromium {
    private static final Duration LIFETIME = Duration.ofSeconds(4);

    private App app;
    private String origin;

    @BeforeAll
    void startApp() {
        app = untilTheEnd(App.start(DEMO, "-Dquarkus.sf-auth.checks.otp.lifetime=" + LIFETIME));
        origin = app.client().origin();
    }

    /** As RFC 6238 has it, and not by the library that the demo uses. It waits out a code's last seconds. */
    private static String codeOf(String base32) throws GeneralSecurityException {
        Waits.until("a code will last", () -> Instant.now().getEpochSecond() % 30 < 27);
        BigInteger bits = BigInteger.ONE;
        for (int letter : base32.chars().toArray()) {
            bits = bits.shiftLeft(5).add(BigInteger.valueOf("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter)));
        }
        Mac mac = Mac.getInstance("HmacSHA1");
        mac.init(new SecretKeySpec(bits.toByteArray(), 1, 20, "HmacSHA1"));
        byte[] hash = mac.doFinal(ByteBuffer.allocate(8)
                .putLong(Instant.now().getEpochSecond() / 30)
                .array());
        return "%06d".formatted((ByteBuffer.wrap(hash).getInt(hash[19] & 15) & Integer.MAX_VALUE) % 1_000_000);
    }

    private static String guess(Client client, String code) {
        client.send("POST", "/otp", "code=" + code, "Content-Type: application/x-www-form-urlencoded");
        return client.get("/").body();
    }

    @Test
    void aGuestsCartReachesTheCheckoutThroughTheSecondFactorWhichIsAskedForAgain() throws GeneralSecurityException {
        page.navigate(origin + "/cart");
        page.click("button[value='Top hat']");
        page.waitForSelector("text=1 in your cart");
        follow(page, "text=Check out");
        follow(page, "text=Alice");
        assertThat(page.textContent("h1")).isEqualTo("Second factor");

        String code = codeOf(page.textContent("#key"));
        page.fill("[name=code]", code);
        follow(page, "text=Confirm");
        assertThat(page.url()).isEqualTo(origin + "/cart/checkout");
        assertThat(page.textContent("#order")).isEqualTo("1 × Top hat");
        assertThat(guess(app.client().signIn("1"), code)).contains("has been used");

        // Another process, so its clock cannot be moved.
        Waits.pause(LIFETIME);
        page.reload();
        assertThat(page.textContent("h1")).isEqualTo("Second factor");
        assertThat(page.locator("#key").count()).isZero();
        assertThat(providerVisits).hasValue(1);
    }

    @Test
    void afterFiveWrongCodesNoSessionOfTheUserMayGuess() throws GeneralSecurityException {
        for (String code : List.of("", "x", "12345", "1234567", "-00001")) {
            assertThat(guess(app.client().signIn("guesser"), code)).contains("That code is wrong");
        }
        Client client = app.client().signIn("guesser");
        String key = client.get("/otp").body().replaceFirst("(?s).*id=\"key\">(\\w+).*", "$1");
        assertThat(guess(client, codeOf(key))).contains("Too many wrong codes");
        assertThat(client.get("/cart/checkout").status()).isEqualTo(302);
    }

    @Test
    void aRememberedAdministratorSignsEveryoneOut() {
        Client other = app.client().signIn("<b>other");
        page.navigate(origin);
        page.check("[name=remember]");
        follow(page, "text=Continue with");
        follow(page, "text=Alice");
        assertThat(profile.cookies())
                .singleElement()
                .matches(cookie ->
                        cookie.expires > Instant.now().plus(Duration.ofDays(29)).getEpochSecond());

        follow(page, "nav >> text=Admin");
        assertThat(page.textContent("main")).contains("User <b>other", "User 1");
        follow(page, "text=Sign everyone out");
        assertThat(page.textContent("main")).contains("Everyone is signed out.", "Hello, stranger");
        assertThat(other.get("/dashboard").status()).isEqualTo(302);
    }

    @Test
    void aTokenIsShownOnceAndWorksUntilItIsRevoked() {
        page.navigate(origin + "/tokens");
        follow(page, "text=Bob");
        page.fill("[name=label]", "<i>backup");
        page.click("text=Make a token");
        String secret = page.textContent("#secret");
        assertThat(app.client().get("/api/me", Service.bearer(secret)).body()).isEqualTo("Bob (2)\n");
        assertThat(app.client().post("/tokens", Service.bearer(secret)).status())
                .isEqualTo(401);

        page.click("text=Done");
        assertThat(page.textContent(".session")).contains("<i>backup", "last used");
        assertThat(page.content()).doesNotContain(secret);
        page.click("text=Revoke");
        assertThat(page.textContent(".flash")).isEqualTo("That token is revoked.");
        assertThat(app.client().get("/api/me", Service.bearer(secret)).outcome())
                .isEqualTo("401 invalid_token");
    }
}
