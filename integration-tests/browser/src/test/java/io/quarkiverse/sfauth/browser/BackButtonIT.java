package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Waits;
import java.io.IOException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Back after a sign-out, with both of the browser's caches on. The ways out are those of {@link WaysOut}. */
class BackButtonIT extends InChromium {
    private static final String SIGNED_OUT = "You are signed out";
    private static final String PROVIDER = "Provider";

    private SilentProvider silentProvider;
    private String site;

    /** With a {@code post-logout-page}, and the silent provider. */
    private App customised;

    private Tab tab;

    @Override
    boolean keepsPagesAlive() {
        return true;
    }

    @BeforeAll
    void startApps() throws IOException {
        silentProvider = untilTheEnd(new SilentProvider());
        site = untilTheEnd(App.start(SITE)).client().origin();
        customised = untilTheEnd(App.start(
                SITE,
                "-Dquarkus.sf-auth.base-url=" + silentProvider.url(),
                "-Dquarkus.sf-auth.login.binding=cookie",
                "-Dquarkus.sf-auth.cookie.secure=false",
                "-Dquarkus.sf-auth.post-logout-page=/open/bye"));
    }

    @BeforeEach
    void attach() {
        tab = new Tab(page);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/private/page", "/private/manual.html", "/private/report.txt"})
    void anEarlierPageIsNotShown(String path) {
        signInAt(site + path);
        page.navigate(site + "/auth/logout");
        follow(page, "button");
        tab.goBackTo(site + path);
        Waits.until(
                "Back has led somewhere", () -> !tab.evaluate("location.href").matches("|.*/auth/.*"));
        assertThat(tab.evaluate("location.href")).startsWith(LoopbackProvider.url());
    }

    @ParameterizedTest
    @CsvSource({
        "/private/page, form",
        "/private/manual.html, form",
        "/private/page, app-redirect",
        "/private/page, app-elsewhere",
        "/private/page, app-page",
        "/private/page, fetch",
        "/private/page?with=htmx, boosted-form",
        "/private/page?with=turbo, boosted-form"
    })
    void theLandingPageIsNotShown(String path, String way) {
        signInAt(site + path);
        signOut(way);
        assertThatBackIsRefused(site + path);
    }

    /** Over plain http, browsers ignore Clear-Site-Data. */
    @ParameterizedTest
    @CsvSource({"localhost, form", "localhost, app-page", "shop.test, form", "shop.test, app-page"})
    void theLandingPageOfASilentSignInIsNotShown(String host, String way) {
        String landing = "http://" + host + ":" + customised.port() + "/private/page";
        silentProvider.approveNext();
        page.navigate(landing);
        assertThat(signOut(way)).isEqualTo("bye");
        assertThatBackIsRefused(landing);
    }

    @ParameterizedTest
    @CsvSource({
        "htmx, form",
        "htmx, boosted-form",
        "htmx, boosted-link",
        "htmx, hx-post",
        "htmx, app-redirect",
        "htmx, app-elsewhere",
        "htmx, app-page",
        "htmx, app-error",
        "htmx, boosted-app-redirect",
        "htmx, boosted-app-link",
        "htmx, hx-post-app",
        "htmx, fetch",
        "turbo, form",
        "turbo, boosted-form",
        "turbo, boosted-link",
        "turbo, app-redirect",
        "turbo, app-elsewhere",
        "turbo, app-page",
        "turbo, app-error",
        "turbo, boosted-app-redirect",
        "turbo, boosted-app-link",
        "turbo, fetch"
    })
    void aLibrarysSnapshotIsNotShown(String library, String way) {
        signInAt(site + "/private/page");
        assertThatNoSnapshotOutlives(way, site, library);
    }

    @ParameterizedTest
    @CsvSource({"htmx, form", "htmx, boosted-form", "htmx, hx-post", "turbo, form", "turbo, boosted-form"})
    void aLibrarysSnapshotIsNotShownAfterThePostLogoutPage(String library, String way) {
        String origin = customised.client().origin();
        silentProvider.approveNext();
        page.navigate(origin + "/private/page");
        assertThatNoSnapshotOutlives(way, origin, library);
    }

    /** The document starts and ends as a public page, so Back may show it, with its library alive. */
    private void assertThatNoSnapshotOutlives(String way, String origin, String library) {
        page.navigate(origin + "/open/start?with=" + library);
        page.click("#link");
        tab.awaitOneOf("target");
        page.evaluate("localStorage.draft = sessionStorage.draft = 'kept'");
        page.click("#public");
        tab.awaitOneOf("public");
        signOut(way);
        tab.goBackTo(origin + "/open/public?with=" + library);
        tab.awaitOneOf("public");
        assertThat(tab.evaluate("localStorage.draft + ' ' + sessionStorage.draft"))
                .isEqualTo("kept kept");
        assertThatBackIsRefused(origin + "/private/target?with=" + library);
    }

    private void signInAt(String url) {
        page.navigate(url);
        follow(page, "text=Alice");
    }

    private String signOut(String way) {
        page.click("#" + way);
        if (way.equals("boosted-link")) {
            page.click("button.go");
        }
        return tab.awaitOneOf(SIGNED_OUT, "bye");
    }

    private void assertThatBackIsRefused(String url) {
        tab.goBackTo(url);
        assertThat(tab.awaitOneOf(PROVIDER, Tab.REFUSED, "page", "target", "The secret manual"))
                .isIn(PROVIDER, Tab.REFUSED);
    }
}
