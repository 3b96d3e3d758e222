package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class BrowserIT extends InChromium {
    private String app;
    private String pathBoundApp;

    @BeforeAll
    void startApps() {
        app = untilTheEnd(startDemo("-Dquarkus.sf-auth.login.binding=cookie"))
                .client()
                .origin();
        // With SameSite=None the browser attaches our cookie to other sites' requests, so our own
        // check is all that is left.
        pathBoundApp = untilTheEnd(startDemo("-Dquarkus.sf-auth.cookie.same-site=none"))
                .client()
                .origin();
    }

    private void signIn(String origin) {
        page.navigate(origin + "/dashboard");
        follow(page, "text=Alice");
    }

    @Test
    void oneVisitToTheProviderSignsInWithEverySameSiteSetting() {
        for (String origin : List.of(app, pathBoundApp)) {
            profile.clearCookies();
            providerVisits.set(0);
            signIn(origin);
            assertThat(page.url()).isEqualTo(origin + "/dashboard");
            assertThat(page.textContent("#username") + " " + page.textContent("#user-id"))
                    .isEqualTo("Alice 1");
            assertThat(providerVisits).hasValue(1);
            assertThat(page.evaluate("document.cookie")).isEqualTo("");
        }
    }

    @Test
    void twoTabsBothEndSignedIn() {
        assertThat(finishTwoTabs(app)).containsExactly(app + "/dashboard?y=2", app + "/dashboard?x=1");
    }

    @Test
    void withPathBindingTwoTabsEachEndOnTheirOwnPage() {
        assertThat(finishTwoTabs(pathBoundApp))
                .containsExactly(pathBoundApp + "/dashboard?x=1", pathBoundApp + "/dashboard?y=2");
    }

    private List<String> finishTwoTabs(String origin) {
        Page second = profile.newPage();
        page.navigate(origin + "/dashboard?x=1");
        second.navigate(origin + "/dashboard?y=2");
        follow(page, "text=Alice");
        follow(second, "text=Alice");
        return List.of(page.url(), second.url());
    }

    @Test
    void goingBackToTheProviderKeepsTheSession() {
        signIn(app);
        page.goBack();
        follow(page, "text=Bob");
        assertThat(page.textContent("h1")).isEqualTo("Welcome back, Alice");
    }

    @Test
    void signingOutEmptiesTheJarAndThePageIsGuardedAgain() {
        signIn(app);
        follow(page, "button:text('Sign out')");
        assertThat(page.textContent("h1")).isEqualTo("You are signed out");
        assertThat(profile.cookies()).isEmpty();
        assertThat(providerVisits).hasValue(1);
        page.goBack();
        page.reload();
        assertThat(page.url()).startsWith(LoopbackProvider.url());
    }

    @Test
    void aFormOnAnotherSiteChangesNothing() {
        for (String action :
                List.of(app + "/auth/logout", pathBoundApp + "/auth/logout", pathBoundApp + "/sessions/end-all")) {
            String origin = action.startsWith(app + "/") ? app : pathBoundApp;
            profile.clearCookies();
            signIn(origin);
            page.navigate(LoopbackProvider.url() + "/elsewhere");
            page.setContent("<form method=post action='" + action + "'><button>Win a prize</button></form>");
            follow(page, "button");
            assertThat(page.textContent("code")).isEqualTo("cross_site_request");
            page.navigate(origin + "/dashboard");
            assertThat(page.textContent("#username")).isEqualTo("Alice");
        }
    }

    @Test
    void fetchGetsALoginUrlThatLeadsBackToItsPage() {
        page.navigate(app + "/?from=fetch");
        String call = "fetch('/hello').then(async r => r.ok ? r.text() : r.status + ' ' + (await r.json()).loginUrl)";
        String refusal = (String) page.evaluate(call);
        assertThat(refusal).startsWith("401 ");
        assertThat(profile.cookies()).isEmpty();
        page.navigate(refusal.substring(4));
        follow(page, "text=Bob");
        assertThat(page.url()).isEqualTo(app + "/?from=fetch");
        assertThat(page.evaluate(call)).isEqualTo("Hello, Bob (2)");
    }

    @Test
    void signingOutEverywhereShowsItsMessageOnce() {
        signIn(app);

        follow(page, "text=Sign out everywhere");
        assertThat(page.textContent(".flash")).isEqualTo("You are signed out everywhere.");
        page.reload();
        assertThat(page.locator(".flash").count()).isZero();
    }
}
