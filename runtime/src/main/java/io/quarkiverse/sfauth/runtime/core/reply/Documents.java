package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.request.AppAddress;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes a page's content into a reply: in the app's layout or our own, and under a policy that fits it. */
@Singleton
public final class Documents {
    private static final String DOCUMENT = """
            <!doctype html>
            <html lang="%s" dir="%s" class="sf-page">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%s</title>
            %s
            </head>
            <body data-turbo="false">
            <main>
            %s
            </main>
            </body>
            </html>
            """;
    private static final String CARD = """
            <div class="sf-auth" lang="%s" dir="%s" data-turbo="false" hx-boost="false">
            <h1>%s</h1>
            %s
            </div>""";
    private static final Pattern HEAD_END = Pattern.compile("</head\\s*>", Pattern.CASE_INSENSITIVE);
    private static final String POLICY_HEADER = "Content-Security-Policy";
    private static final String SCRIPTS =
            "default-src 'none'; base-uri 'none'; script-src 'self'; connect-src 'self'; ";
    private static final String OUR_LOOK = "img-src 'self'; style-src 'self'";
    /** The app's style sheet may bring others, fonts and images from anywhere. */
    private static final String APPS_LOOK = "img-src * data:; font-src * data:; style-src *";

    private final Messages messages;
    private final Assets assets;
    private final @Nullable Page stylesheet;
    private final Instance<Layout> layouts;
    /** Only with sign-in switched off, when no route of ours serves the file. */
    private final @Nullable String inlineStyle;

    Documents(Messages messages, Assets assets, PagesConfig config, Settings settings, Instance<Layout> layouts) {
        this.messages = messages;
        this.assets = assets;
        this.layouts = layouts;
        this.inlineStyle = settings.enabled() ? null : "<style>" + Assets.read(Assets.STYLE) + "</style>";
        this.stylesheet = Values.trim(config.stylesheet())
                .map(url ->
                        Page.parse("pages.stylesheet", url, settings.routes().rootPath()))
                .orElse(null);
    }

    /** In our own layout, for a page that another server shows. */
    public static String plain(Texts texts, Content content) {
        return DOCUMENT.formatted(
                texts.lang(), texts.dir(), Pages.escape(content.title()), content.head(), card(texts, content));
    }

    public Texts texts(RoutingContext context) {
        return messages.of(context.request());
    }

    /** A page that no frame may show. */
    public Reply page(RoutingContext context, AppAddress app, int status, Content content) {
        return reply(context, app, status, content, "frame-ancestors 'none'", true);
    }

    /** Only for a page with nothing but links, where a stolen click gains nothing. */
    public Reply frameablePage(RoutingContext context, AppAddress app, int status, Content content) {
        return reply(context, app, status, content, "", true);
    }

    /** For a page that leaves at once. It has no layout, which would use up the flash messages for the next page. */
    public Reply passingPage(RoutingContext context, AppAddress app, Content content) {
        return reply(context, app, 200, content, "", false);
    }

    private Reply reply(
            RoutingContext context, AppAddress app, int status, Content content, String framing, boolean withLayout) {
        Texts texts = texts(context);
        String head = "<meta name=\"robots\" content=\"noindex\">"
                + (inlineStyle != null ? inlineStyle : assets.tag(app, Assets.STYLE)) + content.head()
                + stylesheetTag(app);
        String inLayout = withLayout && layouts.isResolvable()
                ? layouts.get().around(context, texts, content.title(), card(texts, content))
                : null;
        String document;
        String policy;
        if (inLayout == null) {
            document = plain(texts, new Content(content.title(), content.html(), head));
            String look = (stylesheet == null ? OUR_LOOK : APPS_LOOK) + (inlineStyle == null ? "" : " 'unsafe-inline'");
            policy = joined(SCRIPTS + look, "; ", framing);
        } else {
            // Only the app knows what its layout loads, so its own policy stays. A comma adds a second one.
            document = withHead(inLayout, head);
            policy = joined(String.join(", ", context.response().headers().getAll(POLICY_HEADER)), ", ", framing);
        }
        Reply reply = new Reply(status).body("text/html; charset=utf-8", document);
        return policy.isEmpty() ? reply : reply.header(POLICY_HEADER, policy);
    }

    private String stylesheetTag(AppAddress app) {
        return stylesheet == null
                ? ""
                : Assets.styleTag((stylesheet.path() == null ? "" : app.base()) + stylesheet.target());
    }

    private static String card(Texts texts, Content content) {
        return CARD.formatted(texts.lang(), texts.dir(), Pages.escape(content.title()), content.html());
    }

    /** HTML lets a document leave the head's end out. Browsers obey this markup in the body too. */
    private static String withHead(String document, String head) {
        Matcher end = HEAD_END.matcher(document);
        int at = end.find() ? end.start() : document.length();
        return document.substring(0, at) + head + document.substring(at);
    }

    private static String joined(String first, String separator, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + separator + second;
    }
}
