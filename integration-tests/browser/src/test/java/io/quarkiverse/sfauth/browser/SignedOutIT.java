package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.Client;
import java.net.URI;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a browser shows once its session has gone. */
class SignedOutIT extends InChromium {
    private String site;

    @BeforeAll
    void startApp() {
        site = untilTheEnd(App.start(SITE)).client().origin();
    }

    private void openSignedIn(String path) {
        page.navigate(site + path);
        follow(page, "text=Alice");
        page.waitForLoadState();
        providerVisits.set(0);
    }

    private void signInAndExpect(String path) {
        page.click("text=Alice");
        page.waitForURL(site + path);
        assertThat(providerVisits).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/private/page", "/private/manual.html", "/private/report.txt"})
    void backFindsNoStoredCopyOnceTheCookieHasGone(String path) {
        openSignedIn(path);
        page.navigate(site + "/open/page");
        profile.clearCookies();
        page.goBack();
        assertThat(page.title()).isEqualTo("Provider");
    }

    @Test
    void aGuardedFileIsRevalidatedAndThenRefused() {
        openSignedIn("/private/page");
        String load = "fetch('/private/report.txt').then(async r => r.status + ' ' + await r.text())";
        assertThat(page.evaluate(load)).isEqualTo("200 The secret report\n");
        assertThat(page.evaluate(load)).isEqualTo("200 The secret report\n");
        // The specification's figure for a 304: the headers' 300, and no body.
        page.waitForFunction("performance.getEntriesByName(origin + '/private/report.txt')[1]?.transferSize === 300");
        // Not through the browser, which would then empty its cache.
        new Client(URI.create(site).getPort())
                .post("/auth/logout", "Cookie: sf_auth=" + profile.cookies().get(0).value);
        assertThat(page.evaluate(load)).asString().startsWith("401 ");
    }

    @Test
    void behindAServiceWorkerAPersonGetsAPageAndSignsIn() {
        page.navigate(site + "/open/page");
        page.evaluate("navigator.serviceWorker.register('/worker.js').then(() => null)");
        page.waitForFunction("navigator.serviceWorker.controller");
        Response refusal = page.navigate(site + "/private/page?a=1");
        assertThat(refusal.fromServiceWorker()).isTrue();
        assertThat(refusal.status()).isEqualTo(401);
        page.click("a:text('Sign in')");
        signInAndExpect("/private/page?a=1");
    }

    @ParameterizedTest
    @CsvSource({
        "turbo, #link, target",
        "turbo, #save, page",
        "htmx, #link, target",
        "htmx, #save, page",
        "'', #save, page"
    })
    void aLinkOrFormLeadsThroughTheSignInToItsPage(String library, String control, String end) {
        openSignedIn("/private/page?with=" + library);
        assertThat(page.evaluate("'Turbo' in window || 'htmx' in window")).isEqualTo(!library.isEmpty());
        profile.clearCookies();
        page.click(control);
        signInAndExpect("/private/" + end + "?with=" + library);
    }

    @Test
    void aTurboFrameShowsASignInLink() {
        openSignedIn("/private/page?with=turbo");
        profile.clearCookies();
        page.click("#framed");
        page.click("#part a:text('Sign in')");
        signInAndExpect("/private/part?with=turbo");
    }

    @Test
    void turbosPrefetchBeginsNothing() {
        page.navigate(site + "/open/page?with=turbo");
        Response prefetch = page.waitForResponse("**/private/target*", () -> page.hover("#link"));
        assertThat(prefetch.request().headers()).containsEntry("x-sec-purpose", "prefetch");
        assertThat(prefetch.status()).isEqualTo(401);
        assertThat(profile.cookies()).isEmpty();
        page.click("#link");
        signInAndExpect("/private/target?with=turbo");
    }

    @Test
    void aFrameBeginsNothingAndItsLinkSignsTheWindowIn() {
        Page other = profile.newPage();
        other.navigate(site + "/private/page");
        page.navigate(site + "/embedding");
        assertThat(page.frameLocator("iframe").locator("code").textContent()).isEqualTo("sign_in_required");
        assertThat(profile.cookies()).hasSize(1);

        follow(other, "text=Alice");
        assertThat(other.url()).isEqualTo(site + "/private/page");
        profile.clearCookies();
        providerVisits.set(0);
        page.frameLocator("iframe").locator("a").click();
        signInAndExpect("/embedding");
    }

    @Test
    void aGuardedLinkLosesItsFragmentAtTheProvidersPage() {
        page.navigate(site + "/private/page#part-2");
        signInAndExpect("/private/page");
    }
}
