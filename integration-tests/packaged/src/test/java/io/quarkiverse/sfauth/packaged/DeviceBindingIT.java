package io.quarkiverse.sfauth.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import io.quarkiverse.sfauth.support.AccountForms;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Client;
import io.quarkiverse.sfauth.support.Device;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Programs;
import io.quarkiverse.sfauth.support.Waits;
import io.quarkiverse.sfauth.support.store.PostgresServer;
import io.quarkiverse.sfauth.support.store.RedisServer;
import io.quarkiverse.sfauth.support.store.StoreServer;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Chromium binds only over https, and in a profile on disk. Its keys here are in software. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DeviceBindingIT {
    private static final Duration INTERVAL = Duration.ofSeconds(8);
    private static final String NEW_KEY = "another-key-for-tests-9876543210-zyxwvutsrq";

    private static final String FACTOR_KEY = "a-key-for-factors-in-tests-9f8e7d6c5b4a";

    private Path folder;
    private String pin;

    @BeforeAll
    void makeACertificate(@TempDir Path temporary) throws Exception {
        folder = temporary;
        Child.run(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "app",
                "-dname",
                "CN=app.test",
                "-ext",
                "san=dns:app.test",
                "-storepass",
                "secret",
                "-keystore",
                folder.resolve("app.p12").toString()));
        byte[] key = KeyStore.getInstance(folder.resolve("app.p12").toFile(), "secret".toCharArray())
                .getCertificate("app")
                .getPublicKey()
                .getEncoded();
        pin = Base64.getEncoder()
                .encodeToString(MessageDigest.getInstance("SHA-256").digest(key));
    }

    /** The browser reaches it over https, and a copy of its cookies over the plain port. */
    private App node(Build build, StoreServer store, int httpsPort, String keys) {
        List<String> options = new ArrayList<>(store.appOptions());
        options.addAll(List.of(
                "-Dquarkus.http.ssl-port=" + httpsPort,
                "-Dquarkus.http.ssl.certificate.key-store-file=" + folder.resolve("app.p12"),
                "-Dquarkus.http.ssl.certificate.key-store-password=secret",
                "-Dquarkus.sf-auth.cookie.secure=true",
                "-Dpackaged.factors-in-sql=" + (build == Build.ACCOUNT),
                "-Dquarkus.sf-auth.csrf.trusted-origins=https://spa.app.test:" + httpsPort,
                "-Dquarkus.sf-auth.session.encryption-keys=" + keys,
                "-Dquarkus.sf-auth.session.device-binding=true",
                "-Dquarkus.sf-auth.session.device-binding-interval=" + INTERVAL));
        if (build == Build.ACCOUNT) {
            options.add("-Dquarkus.sf-auth.account.encryption-keys=" + FACTOR_KEY);
        }
        return build.start(options);
    }

    private BrowserContext launch(Playwright playwright, Path profile) {
        return playwright
                .chromium()
                .launchPersistentContext(
                        profile,
                        new BrowserType.LaunchPersistentContextOptions()
                                .setExecutablePath(Programs.need("chromium", "chromium-browser", "google-chrome"))
                                .setArgs(
                                        List.of(
                                                "--enable-features=DeviceBoundSessions:RefreshQuota/false,EnableBoundSessionCredentialsSoftwareKeysForManualTesting",
                                                "--ignore-certificate-errors-spki-list=" + pin,
                                                "--disable-quic",
                                                "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));
    }

    private static String cookiesOf(BrowserContext browser) {
        return "Cookie: "
                + browser.cookies().stream()
                        .map(cookie -> cookie.name + "=" + cookie.value)
                        .collect(Collectors.joining("; "));
    }

    private static int statusWith(String cookies, App app) {
        return app.client()
                .get("/private/who", cookies, "X-Requested-With: XMLHttpRequest")
                .status();
    }

    private static void assertSignedIn(Page page) {
        assertThat(page.textContent("pre")).isEqualTo("1");
    }

    /** Waits until the cookies that the browser has now are refused. */
    private static void waitOutTheInterval(BrowserContext browser, App node) {
        String copy = cookiesOf(browser);
        Waits.until("the copy is refused", () -> statusWith(copy, node) == 401);
    }

    private static void assertACopyCanDoNothing(String cookies, App node) {
        Client thief = new Client(node.port(), cookies);
        Device own = new Device(256);
        assertThat(Device.offeredChallenge(thief)).isEmpty();
        assertThat(own.register(thief, "any").status()).isEqualTo(400);
        assertThat(thief.post("/vault/pass", "Content-Type: text/plain").setCookies())
                .isEmpty();
        assertThat(statusWith(cookies, node)).isEqualTo(401);
    }

    @ParameterizedTest
    @EnumSource(names = {"REDIS", "JDBC"})
    void theBrowserGoesOnAndACopyOfItsCookiesDoesNot(Build build, @TempDir Path profile) {
        int port = Child.freePort();
        String site = "https://app.test:" + port;
        String both = NEW_KEY + "," + App.KEY;
        try (StoreServer store = build == Build.REDIS ? new RedisServer() : new PostgresServer();
                Playwright playwright = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
                BrowserContext browser = launch(playwright, profile)) {
            store.start();
            try (App other = node(build, store, Child.freePort(), both)) {
                Page page = browser.newPage();
                AtomicReference<String> unbound = new AtomicReference<>();
                browser.onResponse(response -> {
                    if (response.url().contains("/auth/callback/")) {
                        unbound.set("Cookie: "
                                + response.headerValues("set-cookie").stream()
                                        .map(cookie -> cookie.split(";", 2)[0])
                                        .collect(Collectors.joining("; ")));
                    }
                });
                try (App first = node(build, store, port, App.KEY)) {
                    page.navigate(site + "/auth/login?return_to=/private/page");
                    page.click("text=Alice");
                    Waits.until(
                            "the browser has registered",
                            () -> cookiesOf(browser).contains("sf_auth_device="));
                    String copy = cookiesOf(browser);
                    assertThat(statusWith(copy, other)).isEqualTo(200);
                    assertThat(unbound.get()).contains("__Host-sf_auth=");
                    Waits.until("the cookie from before is refused", () -> statusWith(unbound.get(), other) == 401);
                    waitOutTheInterval(browser, first);
                    assertACopyCanDoNothing(copy, other);
                    page.navigate(site + "/private/who");
                    assertSignedIn(page);
                    assertThat(
                                    page.evaluate(
                                            "fetch('/vault/pass', {method: 'POST', body: 'otp'}).then(answer => answer.status)"))
                            .isEqualTo(204);
                }

                try (App rotated = node(build, store, port, both)) {
                    waitOutTheInterval(browser, rotated);
                    page.navigate(
                            LoopbackProvider.url() + "/api/redirect/authenticate?redirect_uri=" + Http.encode(site));
                    page.evaluate(
                            "url => document.body.innerHTML = `<a href=${url}>Link</a>`", site + "/private/who#part");
                    page.click("text=Link");
                    assertSignedIn(page);
                    assertThat(page.url()).endsWith("#part");
                }

                try (App withoutTheOldKey = node(build, store, port, NEW_KEY)) {
                    waitOutTheInterval(browser, withoutTheOldKey);
                    page.navigate("https://spa.app.test:" + port + "/who");
                    page.evaluate(
                            "url => fetch(url, {mode: 'no-cors', credentials: 'include'}).then(() => {}, () => {})",
                            site + "/private/who");
                    assertThat(statusWith(cookiesOf(browser), withoutTheOldKey))
                            .as("a trusted front end renews the proof")
                            .isEqualTo(200);
                    waitOutTheInterval(browser, withoutTheOldKey);
                    List<Page> tabs = Stream.generate(browser::newPage).limit(3).toList();
                    tabs.forEach(tab -> tab.evaluate("url => { location = url }", site + "/private/who"));
                    tabs.forEach(DeviceBindingIT::assertSignedIn);
                }
            }
        }
    }

    @Test
    void aSessionThatBeganWithASecondFactorIsBoundAndTheAccountPageSaysSo(@TempDir Path profile) {
        int port = Child.freePort();
        String site = "https://app.test:" + port;
        try (StoreServer store = new PostgresServer();
                Playwright playwright = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
                BrowserContext browser = launch(playwright, profile)) {
            store.start();
            try (App app = node(Build.ACCOUNT, store, port, App.KEY)) {
                AccountForms.Enrolled enrolled =
                        AccountForms.enrol(app.client().signIn("1"), System.currentTimeMillis());
                Page page = browser.newPage();
                page.navigate(site + "/auth/login?return_to=/private/page");
                page.click("text=Alice");
                page.fill("[name=code]", enrolled.recoveryCodes().get(0));
                page.press("[name=code]", "Enter");
                Waits.until(
                        "the browser has registered", () -> cookiesOf(browser).contains("sf_auth_device="));
                waitOutTheInterval(browser, app);
                page.navigate(site + AccountForms.ACCOUNT);
                assertThat(page.locator("[aria-labelledby=sf-sessions] li").allTextContents())
                        .map(row -> row.contains("bound to its device"))
                        .containsExactly(true, false);
            }
        }
    }
}
