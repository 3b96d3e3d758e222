package io.quarkiverse.sfauth.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Child;
import io.quarkiverse.sfauth.support.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** Gives each test a fresh browser profile. The demo is on localhost, and the provider on another site. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InChromium {
    static final Path DEMO = Path.of("../demo/target/quarkus-app/quarkus-run.jar");

    static final Path SITE = Path.of("target/quarkus-app/quarkus-run.jar");

    static final String LOOPBACK_ONLY =
            "--host-resolver-rules=MAP localhost 127.0.0.1, MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";

    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private Browser chromium;

    final AtomicInteger providerVisits = new AtomicInteger();
    BrowserContext profile;
    Page page;

    /** With second factors of its own, since one process locks their file. */
    static App startDemo(String... options) {
        String factors = "-Dquarkus.datasource.jdbc.url=jdbc:h2:file:./target/factors/" + UUID.randomUUID();
        return App.start(
                DEMO, Stream.concat(Stream.of(factors), Stream.of(options)).toArray(String[]::new));
    }

    <T extends AutoCloseable> T untilTheEnd(T resource) {
        running.push(resource);
        return resource;
    }

    @BeforeAll
    void launch() {
        Path executable = Programs.need("chromium", "chromium-browser", "google-chrome");
        Playwright playwright = untilTheEnd(Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1"))));
        chromium = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(executable)
                        .setIgnoreDefaultArgs(keepsPagesAlive() ? List.of("--disable-back-forward-cache") : List.of())
                        .setArgs(List.of("--disable-quic", LOOPBACK_ONLY)));
    }

    /** Users have the cache that keeps whole pages alive for Back, but Playwright loses track of a page from it. */
    boolean keepsPagesAlive() {
        return false;
    }

    @BeforeEach
    void openProfile() {
        providerVisits.set(0);
        profile = chromium.newContext(new Browser.NewContextOptions().setIgnoreHTTPSErrors(true));
        profile.onResponse(response -> {
            if (response.url().contains("/api/redirect/authenticate")) {
                providerVisits.incrementAndGet();
            }
        });
        page = profile.newPage();
    }

    @AfterEach
    void closeProfile() {
        profile.close();
    }

    @AfterAll
    void stopAll() throws Exception {
        for (AutoCloseable resource : running) {
            resource.close();
        }
    }

    /** Starts nginx with one of our files, in which it fills in the app's port and its own. */
    int nginx(Path folder, String file, App app) throws IOException {
        int port = Child.freePort();
        Files.writeString(
                folder.resolve("nginx.conf"),
                Files.readString(Path.of("src/test/resources", file))
                        .replace(":8080", ":" + app.port())
                        .replace("OWN_PORT", "" + port));
        untilTheEnd(new Child(new ProcessBuilder(
                        Programs.need("nginx").toString(), "-p", folder + "/", "-c", "nginx.conf", "-e", "stderr")))
                .waitUntil("nginx listens", () -> Child.isListening(port));
        return port;
    }

    /** Clicks, and waits for the page that the click leads to. */
    static void follow(Page tab, String selector) {
        String from = tab.url();
        tab.click(selector);
        tab.waitForURL(url -> !url.equals(from));
    }
}
