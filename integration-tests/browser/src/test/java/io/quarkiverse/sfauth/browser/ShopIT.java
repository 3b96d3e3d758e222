package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.AccountForms;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.AuthenticatorApp;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Service;
import io.quarkiverse.sfauth.support.Waits;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The demo's cart, second factor, "remember me", administration and tokens. */
class ShopIT extends InChromium {
    private static final Duration LIFETIME = Duration.ofSeconds(4);

    private App app;
    private String origin;

    @BeforeAll
    void startApp() {
        app = untilTheEnd(startDemo("-Dquarkus.sf-auth.checks.second-factor.lifetime=" + LIFETIME));
        origin = app.client().origin();
    }

    @Test
    void aGuestsCartReachesTheCheckoutThroughTheSecondFactorWhichIsAskedForAgain() {
        page.navigate(origin + "/cart");
        page.click(".add[value='Top hat']");
        page.waitForSelector("text=1 in your cart");
        page.click(".add[value='Top hat']");
        page.waitForSelector("text=2 in your cart");
        page.click("text=Remove");
        page.waitForSelector("text=1 in your cart");
        follow(page, "text=Check out");
        page.navigate(page.getAttribute("text=Alice", "href").replaceFirst("\\?.*", "")
                + LoopbackProvider.callback("", "shopper", "Sam", LoopbackProvider.keyFor("shopper")));
        assertThat(page.textContent("h1")).isEqualTo("Set up two-step verification");
        String code = new AuthenticatorApp(page.textContent("#sf-key")).codeAt(System.currentTimeMillis());
        page.fill("[name=code]", code);
        page.click("button:text('Confirm')");
        follow(page, "text=I have saved them");
        assertThat(page.url()).isEqualTo(origin + "/cart/checkout");
        assertThat(page.textContent("#order")).isEqualTo("1 × Top hat");
        assertThat(AccountForms.verify(app.client().signIn("shopper"), code).body())
                .contains("has been used");
        // Another process, so its clock cannot be moved.
        Waits.pause(LIFETIME);
        page.reload();
        assertThat(page.textContent("h1")).isEqualTo("Confirm that it is you");
        assertThat(page.locator("#sf-key").count()).isZero();
        assertThat(providerVisits).hasValue(1);
    }

    @Test
    void afterFiveWrongCodesNoSessionOfTheUserMayGuess() {
        long now = System.currentTimeMillis();
        AuthenticatorApp phone =
                AccountForms.enrol(app.client().signIn("guesser"), now).app();
        for (int i = 0; i < 5; i++) {
            assertThat(AccountForms.verify(app.client().signIn("guesser"), phone.wrongAt(now))
                            .body())
                    .contains("That code is wrong");
        }
        Client client = app.client().signIn("guesser");
        assertThat(AccountForms.verify(client, phone.codeAt(now + 30_000)).body())
                .contains("Too many wrong codes");
        assertThat(client.get("/cart/checkout").status()).isEqualTo(302);
    }

    @Test
    void everySignInButtonObeysRememberMe() {
        for (String button : List.of("header >> text=Sign in", "text=Open the dashboard")) {
            profile.clearCookies();
            page.navigate(origin);
            page.check("[name=remember]");
            follow(page, button);
            follow(page, "text=Bob");
            assertThat(page.url()).isEqualTo(origin + "/dashboard");
            assertThat(profile.cookies())
                    .anyMatch(cookie -> cookie.expires
                            > Instant.now().plus(Duration.ofDays(29)).getEpochSecond());
        }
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
        assertThat(other.get("/dashboard").status()).isEqualTo(200);
        follow(page, "text=Yes, sign everyone out");
        assertThat(page.textContent("main")).contains("Everyone is signed out.", "Hello, stranger");
        assertThat(other.get("/dashboard").status()).isEqualTo(302);
    }

    @Test
    void aTokenIsShownOnceAndWorksUntilItIsRevoked() {
        page.navigate(origin + "/auth/account");
        follow(page, "text=Bob");
        page.fill("[name=label]", "<i>backup");
        page.click("text=Make a token");
        String secret = page.textContent("#sf-token");
        assertThat(app.client().get("/api/me", Service.bearer(secret)).body()).isEqualTo("Bob (2)\n");
        assertThat(app.client()
                        .post("/auth/account/tokens", Service.bearer(secret))
                        .status())
                .isEqualTo(401);

        page.click("text=Back to your account");
        assertThat(page.textContent("[aria-labelledby=sf-tokens]")).contains("<i>backup", "last used");
        assertThat(page.content()).doesNotContain(secret);
        page.click("button:text('Revoke')");
        assertThat(page.textContent("[role=status]")).isEqualTo("That token is revoked.");
        assertThat(app.client().get("/api/me", Service.bearer(secret)).outcome())
                .isEqualTo("401 invalid_token");
    }
}
