package io.quarkiverse.sfauth.browser;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import io.quarkiverse.sfauth.support.Waits;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Drives a tab through DevTools, because Playwright loses track of a page from the back/forward cache. */
final class Tab {
    /** What {@link #awaitOneOf} sees once the server has refused htmx a page of its history. */
    static final String REFUSED = "Refused";

    private final CDPSession devTools;

    Tab(Page page) {
        page.addInitScript(
                "addEventListener('htmx:historyCacheMissLoadError', () => window.shown = '" + REFUSED + "')");
        devTools = page.context().newCDPSession(page);
    }

    /** Waits for a loaded page with one of those headings, or titles if it has none, and says which. */
    String awaitOneOf(String... headings) {
        AtomicReference<String> shown = new AtomicReference<>();
        Waits.until("the page is one of " + List.of(headings), () -> {
            shown.set(evaluate("""
                    document.readyState == 'complete'
                        && !document.querySelector('.htmx-settling, html[aria-busy]')
                        && (window.shown ?? document.querySelector('h1')?.textContent ?? document.title)"""));
            return List.of(headings).contains(shown.get());
        });
        return shown.get();
    }

    /** As Back does, to the latest entry with that URL. */
    void goBackTo(String url) {
        JsonObject target = new JsonObject();
        for (JsonElement entry : devTools.send("Page.getNavigationHistory").getAsJsonArray("entries")) {
            if (entry.getAsJsonObject().get("url").getAsString().equals(url)) {
                target.add("entryId", entry.getAsJsonObject().get("id"));
            }
        }
        devTools.send("Page.navigateToHistoryEntry", target);
    }

    /** Empty between two documents. */
    String evaluate(String expression) {
        JsonObject question = new JsonObject();
        question.addProperty("expression", "String(" + expression + ")");
        try {
            JsonElement value = devTools.send("Runtime.evaluate", question)
                    .getAsJsonObject("result")
                    .get("value");
            return value == null ? "" : value.getAsString();
        } catch (PlaywrightException betweenDocuments) {
            return "";
        }
    }
}
