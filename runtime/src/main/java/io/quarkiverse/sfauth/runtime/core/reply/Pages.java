package io.quarkiverse.sfauth.runtime.core.reply;

import org.jspecify.annotations.Nullable;

/** The built-in pages. Every argument is text, and is escaped here. */
public final class Pages {
    private static final String TEMPLATE = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="robots" content="noindex">
            <title>%1$s</title>%4$s
            <style data-turbo-track="dynamic">
            :root { color-scheme: light dark; --page: #f4f3f8; --card: #fff; --ink: #1e1b2e; --soft: #5b5770; --line: #d9d6e6; --accent: #5b3fd1; --on: #fff }
            @media (prefers-color-scheme: dark) { :root { --page: #15131f; --card: #211e30; --ink: #f0eefa; --soft: #b2adc9; --line: #3d3856; --accent: #b3a1ff; --on: #15131f } }
            * { box-sizing: border-box }
            body { margin: 0; min-height: 100vh; display: grid; place-items: center; padding: 1rem; background: var(--page); color: var(--ink); font: 1rem/1.5 system-ui, sans-serif }
            main { width: 100%%; max-width: 28rem; padding: 2rem; background: var(--card); border: 1px solid var(--line); border-radius: 1rem; overflow-wrap: anywhere }
            h1 { margin: 0 0 .5rem; font-size: 1.4rem; line-height: 1.25 }
            p { margin: 0 0 1.5rem; color: var(--soft) }
            small { display: block; margin-top: 1.5rem; color: var(--soft) }
            form { margin: 0 }
            a { color: var(--accent) }
            .go { display: inline-block; margin-right: 1rem; padding: .6rem 1.25rem; border: 0; border-radius: .5rem; background: var(--accent); color: var(--on); font: inherit; font-weight: 600; text-decoration: none; cursor: pointer }
            :focus-visible { outline: 3px solid var(--accent); outline-offset: 2px }
            </style>
            </head>
            <body data-turbo="false">
            <main>
            <h1>%1$s</h1>
            <p>%2$s</p>
            %3$s
            </main>
            </body>
            </html>
            """;

    /** Our links leave any frame, and Turbo cannot follow them to the provider. */
    private static final String WHOLE_WINDOW = " target=\"_top\" data-turbo=\"false\"";

    private Pages() {}

    /** The error's page, around links that a method below made. */
    static String error(ErrorCode error, String detail, String links, String head) {
        return page(
                error.title, detail, links + "\n<small>Error code: <code>" + error.code() + "</code></small>", head);
    }

    static String signIn(String loginUrl) {
        return button(loginUrl, "Sign in");
    }

    static String goOn(String url, String label, String logoutUrl) {
        return button(url, label) + " " + link(logoutUrl, "Sign out");
    }

    static String signOutOr(String logoutUrl, String otherUrl, String otherLabel) {
        return button(logoutUrl, "Sign out") + " " + link(otherUrl, otherLabel);
    }

    /** Markup for a head, which loads the URL into the window. It needs no script, so no policy of the app bars it. */
    static String leaveFor(String url) {
        return "<meta http-equiv=\"refresh\" content=\"0;url=" + escape(url) + "\">";
    }

    /** Turbo shows only the frame of the same id. */
    static String turboFrame(String id, ErrorCode error, String detail, String links) {
        String frame =
                "<turbo-frame id=\"" + escape(id) + "\"><p>" + escape(detail) + "</p>" + links + "</turbo-frame>";
        return error(error, "", frame, "");
    }

    /** Turbo may drop a page that answers a form and reload its own, but it always obeys a stream. */
    static String turboStream(String loginUrl) {
        return "<turbo-stream action=\"append\" targets=\"head\"><template>" + leaveFor(loginUrl)
                + "</template></turbo-stream>";
    }

    public static String signOut(@Nullable String username, String logoutUrl, String homeUrl) {
        return page(
                "Sign out?",
                username == null ? "This ends your session on this site." : "You are signed in as " + username + ".",
                "<form method=\"post\" action=\"" + escape(logoutUrl) + "\"><button class=\"go\">Sign out</button>"
                        + link(homeUrl, "Cancel") + "</form>",
                // Under a proxy's no-referrer, the form would send "Origin: null", as a foreign page can.
                "<meta name=\"referrer\" content=\"same-origin\">");
    }

    public static String signedOut(String loginUrl, String homeUrl, String head) {
        return page(
                "You are signed out",
                "Your session on this site has ended. You may still be signed in to SnazzyFellas itself.",
                button(loginUrl, "Sign in again") + link(homeUrl, "Home"),
                head);
    }

    /** Loads what the markup for its head names, and then leaves for the URL. */
    public static String leaving(String url, String head) {
        return page(
                "One moment",
                "This browser is clearing the pages of your last session.",
                button(url, "Continue"),
                head + leaveFor(url));
    }

    /** A page in our style, around markup that the caller has escaped. */
    public static String page(String title, String text, String html) {
        return page(title, text, html, "");
    }

    private static String page(String title, String text, String html, String head) {
        return TEMPLATE.formatted(escape(title), escape(text), html, head);
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private static String button(String url, String label) {
        return "<a class=\"go\" href=\"" + escape(url) + "\"" + WHOLE_WINDOW + ">" + label + "</a>";
    }

    private static String link(String url, String label) {
        return "<a href=\"" + escape(url) + "\"" + WHOLE_WINDOW + ">" + label + "</a>";
    }
}
