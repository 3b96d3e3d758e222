package io.quarkiverse.sfauth.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.PlaywrightException;
import io.quarkiverse.sfauth.support.App;
import io.quarkiverse.sfauth.support.LoopbackProvider;
import io.quarkiverse.sfauth.support.Waits;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Back, with both of the browser's caches on. */
class BackButtonIT extends InChromium {
    private String site;

    @Override
    boolean keepsPagesAlive() {
        return true;
    }

    @BeforeAll
    void startApp() {
        site = untilTheEnd(App.start(SITE)).client().origin();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/private/page", "/private/manual.html", "/private/report.txt"})
    void aGuardedPageIsNotShownAfterASignOut(String path) {
        page.navigate(site + path);
        follow(page, "text=Alice");
        page.navigate(site + "/auth/logout");
        follow(page, "button");
        CDPSession devTools = profile.newCDPSession(page);
        page.evaluate("history.go(-2)");
        Waits.until("Back has led somewhere", () -> !shownUrl(devTools).matches("|.*/auth/.*"));
        assertThat(shownUrl(devTools)).startsWith(LoopbackProvider.url());
    }

    /** The document's own address, which changes only once a navigation has ended. */
    private static String shownUrl(CDPSession devTools) {
        JsonObject question = new JsonObject();
        question.addProperty("expression", "location.href");
        try {
            return devTools.send("Runtime.evaluate", question)
                    .getAsJsonObject("result")
                    .get("value")
                    .getAsString();
        } catch (PlaywrightException betweenDocuments) {
            return "";
        }
    }
}
