package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Http;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Programs;
import io.quarkiverse.sfauth.support.Waits;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Chromium binds only over https, and in a profile on disk. Its keys here are in software. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DeviceBindingIT {
    private static final Duration INTERVAL = Duration.ofSeconds(6);
    private static final String NEW_KEY = "another-key-for-tests-9876543210-zyxwvutsrq";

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

    /** A node of its own for curl's side. The browser reaches it over https. */
    private App node(int httpsPort, String keys, List<String> store) {
        List<String> options = new ArrayList<>(store);
        options.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-Dquarkus.http.ssl-port=" + httpsPort,
                "-Dquarkus.http.ssl.certificate.key-store-file=" + folder.resolve("app.p12"),
                "-Dquarkus.http.ssl.certificate.key-store-password=secret",
                "-Dquarkus.sf-auth.cookie.secure=true",
                "-Dquarkus.sf-auth.session.encryption-keys=" + keys,
                "-Dquarkus.sf-auth.session.device-binding=true",
                "-Dquarkus.sf-auth.session.device-binding-interval=" + INTERVAL));
        return App.start(InChromium.SITE, options.toArray(String[]::new));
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
                .get("/private/page", cookies, "X-Requested-With: XMLHttpRequest")
                .status();
    }

    @Test
    void theBrowserGoesOnAndACopyOfItsCookiesDoesNot(@TempDir Path profile) {
        int port = Child.freePort();
        String site = "https://app.test:" + port;
        try (App app = node(port, App.KEY, List.of());
                Playwright playwright = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
                BrowserContext browser = launch(playwright, profile)) {
            Page page = browser.newPage();
            page.navigate(site + "/private/page");
            InChromium.follow(page, "text=Alice");
            Waits.until("the browser has registered", () -> cookiesOf(browser).contains("sf_auth_device="));
            String copy = cookiesOf(browser);
            assertThat(statusWith(copy, app)).isEqualTo(200);
            Waits.until("the copy is refused", () -> statusWith(copy, app) == 401);

            page.navigate(site + "/private/next");
            assertThat(page.textContent("h1")).isEqualTo("next");

            Page elsewhere = browser.newPage();
            elsewhere.setDefaultTimeout(6000);
            elsewhere.navigate(LoopbackProvider.url() + "/api/redirect/authenticate?redirect_uri=" + Http.encode(site));
            String later = cookiesOf(browser);
            Waits.until("the last proof is old", () -> statusWith(later, app) == 401);
            elsewhere.evaluate(
                    "url => document.body.innerHTML = `<a href=${url}>Link</a>`", site + "/private/linked#part");
            InChromium.follow(elsewhere, "text=Link");
            assertThat(elsewhere.textContent("h1")).isEqualTo("linked");
            assertThat(elsewhere.url()).endsWith("#part");
        }
    }
}
