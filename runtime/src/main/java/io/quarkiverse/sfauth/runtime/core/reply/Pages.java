package io.quarkiverse.sfauth.runtime.core.reply;

import org.jspecify.annotations.Nullable;

/** What the built-in pages say, in one language. Every argument is text, and is escaped here. */
public record Pages(Texts texts) {
    /** Under a proxy's no-referrer, a form would send "Origin: null", as a foreign page can. */
    public static final String SAME_ORIGIN_REFERRER = "<meta name=\"referrer\" content=\"same-origin\">";

    /** Our links leave any frame, and Turbo cannot follow them to the provider. */
    private static final String WHOLE_WINDOW = " target=\"_top\" data-turbo=\"false\"";

    /** The error's page, around links that a method below made. */
    Content error(ErrorCode error, String detail, String links, String head) {
        return new Content(error.title(texts), paragraph(detail) + actions(links) + codeOf(error), head);
    }

    /** Turbo shows only the frame of the same id. */
    Content turboFrame(String id, ErrorCode error, String detail, String links) {
        String frame = "<turbo-frame id=\"" + escape(id) + "\">" + paragraph(detail) + links + "</turbo-frame>";
        return new Content(error.title(texts), frame + codeOf(error), "");
    }

    String signIn(String loginUrl) {
        return button(loginUrl, "sign-in");
    }

    String goOn(String url, String action, String logoutUrl) {
        return button(url, action) + " " + link(logoutUrl, "sign-out");
    }

    String signOutOr(String logoutUrl, String otherUrl, String otherAction) {
        return button(logoutUrl, "sign-out") + " " + link(otherUrl, otherAction);
    }

    /** Markup for a head, which loads the URL into the window. It needs no script, so no policy of the app bars it. */
    static String leaveFor(String url) {
        return "<meta http-equiv=\"refresh\" content=\"0;url=" + escape(url) + "\">";
    }

    /** Turbo may drop a page that answers a form and reload its own, but it always obeys a stream. */
    static String turboStream(String loginUrl) {
        return "<turbo-stream action=\"append\" targets=\"head\"><template>" + leaveFor(loginUrl)
                + "</template></turbo-stream>";
    }

    public Content signOut(@Nullable String username, String logoutUrl, String homeUrl) {
        return new Content(
                texts.get("sign-out.title"),
                paragraph(username == null ? texts.get("sign-out.text") : texts.get("signed-in-as", username))
                        + "<form method=\"post\" action=\"" + escape(logoutUrl)
                        + "\">"
                        + actions("<button class=\"go\">" + label("sign-out") + "</button> " + link(homeUrl, "cancel"))
                        + "</form>",
                SAME_ORIGIN_REFERRER);
    }

    /** The page after a sign-out, with that markup in its head. */
    public Content signedOut(String loginUrl, String homeUrl, String cleanUp) {
        return new Content(
                texts.get("signed-out.title"),
                paragraph(texts.get("signed-out.text"))
                        + actions(button(loginUrl, "sign-in-again") + " " + link(homeUrl, "home")),
                cleanUp);
    }

    /** Cleans up as {@link #signedOut} does, and then leaves for the URL. */
    public Content leaving(String url, String cleanUp) {
        return new Content(
                texts.get("leaving.title"),
                paragraph(texts.get("leaving.text")) + actions(button(url, "continue")),
                cleanUp + leaveFor(url));
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private String codeOf(ErrorCode error) {
        return "\n<small>" + escape(texts.get("error-code")) + " <code>" + error.code() + "</code></small>";
    }

    private static String paragraph(String text) {
        return "<p>" + escape(text) + "</p>\n";
    }

    private static String actions(String links) {
        return "<div class=\"sf-actions\">" + links + "</div>";
    }

    private String button(String url, String action) {
        return "<a class=\"go\" href=\"" + escape(url) + "\"" + WHOLE_WINDOW + ">" + label(action) + "</a>";
    }

    private String link(String url, String action) {
        return "<a href=\"" + escape(url) + "\"" + WHOLE_WINDOW + ">" + label(action) + "</a>";
    }

    private String label(String action) {
        return escape(texts.get("action." + action));
    }
}
