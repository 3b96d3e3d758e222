package io.quarkiverse.sfauth.deployment.dev;

import static io.quarkiverse.sfauth.runtime.core.reply.Pages.escape;

import io.quarkiverse.sfauth.runtime.core.reply.Pages;
import java.util.Map;

/** The stand-in's page, on which to pick or type a user. */
final class StandInPage {
    private static final String STYLE = """
            <style>
            .user { display: flex; justify-content: space-between; gap: 1rem; width: 100%; margin-bottom: .5rem; padding: .75rem 1rem; border: 1px solid var(--line); border-radius: .5rem; background: none; color: inherit; font: inherit; font-weight: 600; text-align: left; cursor: pointer }
            .user:hover { border-color: var(--accent) }
            .user span { color: var(--soft); font-weight: 400 }
            h2 { margin: 1.5rem 0 .5rem; font-size: 1rem }
            label { display: block; margin-bottom: .75rem; color: var(--soft) }
            input { display: block; width: 100%; margin-top: .25rem; padding: .55rem .75rem; border: 1px solid var(--line); border-radius: .5rem; background: none; color: var(--ink); font: inherit }
            </style>
            """;

    private StandInPage() {}

    static String render(String redirectUri, Map<String, String> users) {
        String form = "<form><input type=\"hidden\" name=\"redirect_uri\" value=\"" + escape(redirectUri) + "\">\n";
        StringBuilder html = new StringBuilder(STYLE).append(form);
        users.forEach((id, name) -> html.append(
                "<button class=\"user\" name=\"user_id\" value=\"%1$s\">%2$s <span>id %1$s</span></button>\n"
                        .formatted(escape(id), escape(name))));
        html.append("</form>\n<h2>Or anyone else</h2>\n").append(form).append("""
                <label>User id <input name="user_id" required autocomplete="off"></label>
                <label>Name <input name="username" autocomplete="off"></label>
                <button class="go">Sign in</button>
                </form>
                """);
        return Pages.page(
                "Who is signing in?",
                "This is a stand-in for SnazzyFellas. It runs only in dev and test mode.",
                html.toString());
    }
}
