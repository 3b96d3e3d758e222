package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.options.ColorScheme;
import io.quarkiverse.sfauth.support.AccountForms;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.AuthenticatorApp;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The account's pages in the demo, with Chromium's virtual authenticator. Screenshots go to target/screenshots. */
class AccountIT extends InChromium {
    private App app;
    private String origin;

    @BeforeAll
    void startApp() {
        app = untilTheEnd(startDemo(
                "-Dquarkus.http.header.Content-Security-Policy.value=default-src 'self'",
                "-Dquarkus.sf-auth.checks.second-factor.lifetime=10M"));
        origin = app.client().origin();
    }

    @BeforeEach
    void plugInAnAuthenticator() {
        CDPSession devTools = profile.newCDPSession(page);
        devTools.send("WebAuthn.enable");
        devTools.send(
                "WebAuthn.addVirtualAuthenticator", JsonParser.parseString("""
                {"options": {"protocol": "ctap2", "transport": "internal", "hasResidentKey": true,
                 "hasUserVerification": true, "isUserVerified": true}}""").getAsJsonObject());
    }

    private void signIn(String userId, String target) {
        page.navigate(origin + target);
        String callback = page.getAttribute("text=Alice", "href").replaceFirst("\\?.*", "");
        page.navigate(LoopbackProvider.callback(
                callback, userId, "Alexandra Featherstonehaugh", LoopbackProvider.keyFor(userId)));
    }

    private void addAPasskey(String userId) {
        signIn(userId, AccountForms.ACCOUNT);
        follow(page, "[data-sf-passkey] button");
    }

    /** Clicks, and waits for the next document, which may have the same address. */
    private void submit(String selector) {
        page.evaluate("document.body.id = 'old'");
        page.click(selector);
        page.waitForSelector("body:not(#old) h1");
        page.waitForLoadState();
    }

    @Test
    void aPasskeyIsAddedSignsInStepsUpAndIsRemoved() throws IOException {
        addAPasskey("pat");
        assertThat(Files.readAllLines(
                        page.waitForDownload(() -> page.click("text=Download")).path()))
                .hasSize(10)
                .isEqualTo(page.locator("code").allTextContents());
        follow(page, "header >> text=Sign out");

        signIn("pat", "/dashboard");
        assertThat(page.url()).isEqualTo(origin + AccountForms.VERIFY);
        follow(page, "text=Use a passkey");
        assertThat(page.textContent("#user-id")).isEqualTo("pat");

        profile.clearCookies(new BrowserContext.ClearCookiesOptions().setName("sf_auth_checks"));
        page.navigate(origin + "/cart/checkout");
        follow(page, "text=Use a passkey");
        assertThat(page.textContent("h1")).isEqualTo("Checkout");

        page.navigate(origin + AccountForms.ACCOUNT);
        follow(page, "a:text('Remove')");
        follow(page, "button:text('Remove')");
        profile.clearCookies();
        signIn("pat", "/dashboard");
        assertThat(page.textContent("#user-id")).isEqualTo("pat");
    }

    @Test
    void aReplayAnotherUsersPasskeyAndAnotherOriginAreRefused() {
        addAPasskey("other");
        profile.clearCookies();
        signIn("other", "/dashboard");
        String othersPasskeys = (String)
                page.evaluate(
                        "JSON.stringify(JSON.parse(document.querySelector('[data-sf-passkey]').dataset.sfOptions).allowCredentials)");
        profile.clearCookies();
        addAPasskey("owner");
        profile.clearCookies();
        signIn("owner", "/dashboard");
        Client copy = new Client(
                app.port(),
                "Cookie: "
                        + profile.cookies().stream()
                                .map(cookie -> cookie.name + "=" + cookie.value)
                                .collect(Collectors.joining("; ")));

        page.evaluate("""
                theirs => {
                  const data = document.querySelector('[data-sf-passkey]').dataset;
                  data.sfOptions = JSON.stringify({...JSON.parse(data.sfOptions), allowCredentials: JSON.parse(theirs)});
                }""", othersPasskeys);
        submit("text=Use a passkey");
        assertThat(page.textContent("#sf-problem")).contains("not accepted");

        // The same host on another port may ask for the passkey, but is another origin.
        String options = page.getAttribute("[data-sf-passkey]", "data-sf-options");
        page.navigate(LoopbackProvider.url().replace("127.0.0.1", "localhost") + "/elsewhere");
        String foreign = (String) page.evaluate("""
                async json => {
                  const options = JSON.parse(json);
                  const answer = (await navigator.credentials.get({publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options)})).toJSON();
                  return new URLSearchParams({ticket: options.challenge, id: answer.id, ...answer.response}).toString();
                }""", options);
        assertThat(send(copy, foreign)).isEqualTo(400);

        page.navigate(origin + AccountForms.VERIFY);
        Request good = page.waitForRequest(
                request -> request.method().equals("POST"), () -> follow(page, "text=Use a passkey"));
        assertThat(page.textContent("#user-id")).isEqualTo("owner");
        assertThat(send(copy, good.postData())).isEqualTo(400);
    }

    private static int send(Client client, String form) {
        return client.send("POST", AccountForms.VERIFY, form, "Content-Type: application/x-www-form-urlencoded")
                .status();
    }

    @ParameterizedTest
    @CsvSource({"en,LIGHT", "de,DARK"})
    void everyPageFitsAPhoneAndPassesAxe(String language, ColorScheme colours) throws IOException {
        String axePath = System.getProperty("axe.script", "");
        Assumptions.assumeFalse(axePath.isEmpty(), "Needs -Daxe.script=<axe-core's axe.min.js>");
        String axe = Files.readString(Path.of(axePath));
        List<String> findings = new ArrayList<>();
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")
                    && !message.text().contains("data:,")) {
                findings.add(message.text());
            }
        });
        Consumer<String> look = name -> findings.addAll(look(language + "-" + name, axe));
        profile.setExtraHTTPHeaders(Map.of("Accept-Language", language));
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(colours));

        signIn(language, AccountForms.ACCOUNT);
        look.accept("account-empty");
        page.navigate(origin + AccountForms.SET_UP);
        look.accept("set-up");
        AuthenticatorApp phone = new AuthenticatorApp(page.textContent("#sf-key"));
        page.fill("[name=code]", phone.codeAt(System.currentTimeMillis()));
        submit("form:has([name=code]) button");
        look.accept("codes");
        AccountForms.verify(app.client().signIn(language), page.textContent("code"));
        page.navigate(origin + AccountForms.ACCOUNT);
        submit("[data-sf-passkey] button");
        page.fill("[name=label]", "Nightly backup");
        submit("form:has([name=label]) button");
        look.accept("token");
        page.navigate(origin + AccountForms.ACCOUNT);
        look.accept("account");
        submit("a[href*=remove]");
        look.accept("remove");
        for (String path : List.of("/auth/account/recovery-codes", "/auth/logout", "/admin")) {
            page.navigate(origin + path);
            look.accept(path.substring(path.lastIndexOf('/') + 1));
        }
        follow(page, "header button");
        look.accept("signed-out");
        signIn(language, "/dashboard");
        look.accept("verify");
        for (int i = 0; i < 5; i++) {
            page.fill("[name=code]", phone.wrongAt(System.currentTimeMillis()));
            submit("form:has([name=code]) button");
        }
        look.accept("locked");

        assertThat(findings).isEmpty();
    }

    private List<String> look(String name, String axe) {
        List<String> findings = new ArrayList<>();
        page.waitForLoadState();
        for (int width : new int[] {1024, 320}) {
            page.setViewportSize(width, 600);
            page.screenshot(new Page.ScreenshotOptions()
                    .setFullPage(true)
                    .setPath(Path.of("target/screenshots", name + "-" + width + ".png")));
            if ((Boolean) page.evaluate("document.documentElement.scrollWidth > innerWidth")) {
                findings.add(name + " overflows at " + width);
            }
        }
        page.evaluate(axe + ";0");
        List<?> violations = (List<?>)
                page.evaluate(
                        "axe.run({preload: false}).then(found => found.violations.map(rule => rule.id + ' ' + rule.nodes.map(node => node.target)))");
        violations.forEach(violation -> findings.add(name + ": " + violation));
        return findings;
    }
}
