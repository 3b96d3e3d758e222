package io.quarkiverse.sfauth.deployment.dev;

import static io.quarkiverse.sfauth.runtime.core.reply.Pages.escape;

import io.quarkiverse.sfauth.runtime.core.reply.Assets;
import io.quarkiverse.sfauth.runtime.core.reply.Content;
import io.quarkiverse.sfauth.runtime.core.reply.Documents;
import io.quarkiverse.sfauth.runtime.core.reply.Texts;
import java.util.Locale;
import java.util.Map;

/** The stand-in's page, on which to pick or type a user. */
final class StandInPage {
    private static final String STYLE = """
            .user { display: flex; justify-content: space-between; gap: 1rem; width: 100%; margin-bottom: .5rem; padding: .75rem 1rem; border: 1px solid var(--sf-line); border-radius: .5rem; background: none; color: inherit; font: inherit; font-weight: 600; text-align: left; cursor: pointer }
            .user:hover { border-color: var(--sf-accent) }
            .user span { color: var(--sf-soft); font-weight: 400 }
            """;

    private StandInPage() {}

    static String render(String redirectUri, Map<String, String> users) {
        String form = "<form><input type=\"hidden\" name=\"redirect_uri\" value=\"" + escape(redirectUri) + "\">\n";
        StringBuilder html = new StringBuilder(
                        "<p>This is a stand-in for SnazzyFellas. It runs only in dev and test mode.</p>\n")
                .append(form);
        users.forEach((id, name) -> html.append(
                "<button class=\"user\" name=\"user_id\" value=\"%1$s\">%2$s <span>id %1$s</span></button>\n"
                        .formatted(escape(id), escape(name))));
        html.append("</form>\n<h2>Or anyone else</h2>\n").append(form).append("""
                <label>User id <input name="user_id" required autocomplete="off"></label>
                <label>Name <input name="username" autocomplete="off"></label>
                <button class="go">Sign in</button>
                </form>
                """);
        // It stands for another site, and so has none of the app's languages or looks.
        String head = "<style>" + Assets.read(Assets.STYLE) + STYLE + "</style>";
        return Documents.plain(
                new Texts(Locale.ENGLISH, Map.of()), new Content("Who is signing in?", html.toString(), head));
    }
}
