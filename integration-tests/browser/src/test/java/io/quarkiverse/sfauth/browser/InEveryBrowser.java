package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** What browsers do differently. Each subclass runs these tests in one browser, with both of its caches on. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InEveryBrowser {
    /** No loopback name, so browsers ignore Clear-Site-Data from it. */
    static final String PLAIN_HOST = "shop.test";

    private static final String SIGNED_OUT = "You are signed out";
    private static final String PROVIDER = "Provider";

    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private RemoteWebDriver browser;
    private App app;
    private App withPostLogoutPage;
    private Relay relay;
    private String site;

    abstract RemoteWebDriver launch() throws IOException;

    <T extends AutoCloseable> T untilTheEnd(T resource) {
        running.push(resource);
        return resource;
    }

    @BeforeAll
    void start() throws IOException {
        browser = launch();
        untilTheEnd(browser::quit);
        app = untilTheEnd(App.start(InChromium.SITE, "-Dquarkus.sf-auth.cookie.secure=false"));
        withPostLogoutPage = untilTheEnd(App.start(InChromium.SITE, "-Dquarkus.sf-auth.post-logout-page=/open/bye"));
    }

    @BeforeEach
    void openTab() {
        String last = browser.getWindowHandle();
        String next = browser.switchTo().newWindow(WindowType.TAB).getWindowHandle();
        browser.switchTo().window(last).close();
        browser.switchTo().window(next);
    }

    /** Each test has a port of its own, but cookies know no ports. */
    @AfterEach
    void forgetCookies() {
        relay.release();
        browser.get(site + "/edition");
        browser.manage().deleteAllCookies();
    }

    @AfterAll
    void stopAll() throws Exception {
        for (AutoCloseable resource : running) {
            resource.close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/pass-on.js, origin, /private/save",
        "/pass-on.js, origin, /auth/logout",
        // The documented cure for a sibling that hides its address.
        "/reads-only.js, no-referrer, /auth/logout"
    })
    void aServiceWorkerDoesNotMakeASiblingsFormOurOwn(String worker, String referrerPolicy, String path)
            throws IOException {
        serve(app, "localhost");
        relay.release();
        signInAt("/private/page");
        registerWorker(worker);
        // Another origin of the same site, whose forms carry our cookies.
        Relay sibling = untilTheEnd(new Relay(app.port()));
        sibling.add("Referrer-Policy: " + referrerPolicy);
        browser.get("http://localhost:" + sibling.port() + "/open/sibling");
        post(site + path);
        assertThat(awaitPageOtherThan("sibling")).isEqualTo("Request blocked");
        assertThat(browser.findElement(By.tagName("code")).getText()).isEqualTo("cross_site_request");

        browser.get(site + "/private/page");
        browser.findElement(By.id("form")).click();
        assertThat(awaitPageOtherThan("page")).isEqualTo(SIGNED_OUT);
    }

    @ParameterizedTest
    @CsvSource({"localhost, false", "localhost, true", "shop.test, false"})
    void ourSignOutButtonWorksWhereAProxyHidesTheReferrer(String host, boolean worker) throws IOException {
        serve(app, host);
        relay.add("Referrer-Policy: no-referrer");
        relay.release();
        signInAt("/private/page");
        if (worker) {
            registerWorker("/pass-on.js");
        }
        browser.get(site + "/auth/logout");
        browser.findElement(By.tagName("button")).click();
        assertThat(awaitPageOtherThan("Sign out?")).isEqualTo(SIGNED_OUT);
    }

    @ParameterizedTest
    @CsvSource({"false, form, You are signed out", "true, form, bye", "false, app-redirect, bye", "false, app-page, bye"
    })
    void theNextPageLoadsAndBackIsRefusedBeforeTheCacheIsCleared(boolean postLogoutPage, String way, String next)
            throws IOException {
        serve(postLogoutPage ? withPostLogoutPage : app, "localhost");
        signInAt("/private/page");
        String cached = edition();
        assertThat(edition()).isEqualTo(cached);

        click(way);
        awaitOneOf(next);
        Waits.until("the clearing response is held back", () -> relay.clearings() > 0);
        assertThat(relay.clearings()).isOne();
        assertThat(edition()).isEqualTo(cached);
        browser.executeScript("history.back()");
        assertThat(awaitOneOf(PROVIDER, "page")).isEqualTo(PROVIDER);

        // The page that asked for the clearing has long gone.
        browser.get(site + "/open/later");
        relay.release();
        Waits.until("the cache is cleared", () -> !edition().equals(cached));
    }

    @Test
    void theCacheIsClearedWhereAProxyBarsInlineScripts() throws IOException {
        serve(withPostLogoutPage, "localhost");
        relay.add("Content-Security-Policy: default-src 'self'");
        relay.release();
        signInAt("/private/page");
        String cached = edition();
        click("form");
        awaitOneOf("bye");
        Waits.until("the cache is cleared", () -> !edition().equals(cached));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/private/report.txt", "/private/chart.svg", "/private/manual.html", "/private/page"})
    void overPlainHttpBackDoesNotShowAGuardedFile(String path) throws IOException {
        serve(app, PLAIN_HOST);
        relay.release();
        signInAt("/private/start");
        assertThatBackDoesNotShow(path);
    }

    @Test
    void overPlainHttpBackDoesNotShowAFileThatAPageHadLoaded() throws IOException {
        serve(app, PLAIN_HOST);
        relay.release();
        signInAt("/private/start");
        browser.executeScript("return fetch('/private/chart.svg').then(response => response.text())");
        assertThatBackDoesNotShow("/private/chart.svg");
    }

    private void assertThatBackDoesNotShow(String path) {
        String file = open(path);
        open("/auth/logout");
        browser.findElement(By.tagName("button")).click();
        awaitOneOf(SIGNED_OUT);
        browser.executeScript("history.go(-2)");
        assertThat(awaitOneOf(PROVIDER, file)).isEqualTo(PROVIDER);
    }

    private void serve(App served, String host) throws IOException {
        relay = untilTheEnd(new Relay(served.port()));
        site = "http://" + host + ":" + relay.port();
    }

    private void signInAt(String path) {
        browser.get(site + path);
        browser.findElement(By.linkText("Alice")).click();
        awaitPageOtherThan(PROVIDER);
    }

    private void registerWorker(String script) {
        browser.executeScript("navigator.serviceWorker.register(arguments[0])", script);
        Waits.until(
                "the worker is in control",
                () -> evaluate("!!navigator.serviceWorker.controller").equals("true"));
    }

    private String open(String path) {
        browser.get(site + path);
        return shown();
    }

    /** Unlike the driver's own click, it does not wait for a page. */
    private void click(String id) {
        browser.executeScript("setTimeout(() => document.getElementById(arguments[0]).click())", id);
    }

    private void post(String url) {
        browser.executeScript("document.forms[0].action = arguments[0]", url);
        browser.findElement(By.id("save")).click();
    }

    private String edition() {
        return String.valueOf(browser.executeScript("return fetch('/edition').then(response => response.text())"));
    }

    private String awaitOneOf(String... pages) {
        return await("one of " + List.of(pages), List.of(pages)::contains);
    }

    private String awaitPageOtherThan(String page) {
        return await("no longer " + page, shown -> !shown.isEmpty() && !shown.equals(page));
    }

    private String await(String what, Predicate<String> expected) {
        AtomicReference<String> shown = new AtomicReference<>();
        Waits.until("the page is " + what, () -> expected.test(shown.updateAndGet(last -> shown())));
        return shown.get();
    }

    /** A loaded page's heading, title or text. Empty while it loads. */
    private String shown() {
        return evaluate("""
                document.readyState != 'complete' ? ''
                    : document.querySelector('h1')?.textContent || document.title || document.body.textContent""");
    }

    private String evaluate(String expression) {
        try {
            return Objects.toString(browser.executeScript("return " + expression), "");
        } catch (WebDriverException betweenDocuments) {
            return "";
        }
    }
}
