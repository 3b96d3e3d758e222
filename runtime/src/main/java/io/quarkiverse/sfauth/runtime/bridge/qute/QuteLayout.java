package io.quarkiverse.sfauth.runtime.bridge.qute;

import io.quarkiverse.sfauth.runtime.core.reply.Layout;
import io.quarkiverse.sfauth.runtime.core.reply.RequestScope;
import io.quarkiverse.sfauth.runtime.core.reply.Texts;
import io.quarkus.qute.Engine;
import io.quarkus.qute.RawString;
import io.quarkus.qute.Template;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Puts the app's template {@code sf-auth/layout.html} around our pages. */
@Singleton
public final class QuteLayout implements Layout {
    private static final Logger LOG = Logger.getLogger(QuteLayout.class);
    private static final String NAME = "sf-auth/layout.html";

    private final Engine engine;
    private final RequestScope scope;
    private final AtomicBoolean warned = new AtomicBoolean();

    QuteLayout(Engine engine, RequestScope scope) {
        this.engine = engine;
        this.scope = scope;
    }

    @Override
    public @Nullable String around(RoutingContext context, Texts texts, String title, String html) {
        try {
            Template layout = engine.getTemplate(NAME);
            return layout == null ? null : scope.call(context, () -> render(layout, texts, title, html));
        } catch (RuntimeException failure) {
            // Anyone can ask for an error page, so this must not flood the log.
            LOG.log(
                    warned.getAndSet(true) ? Logger.Level.DEBUG : Logger.Level.ERROR,
                    "The template " + NAME + " failed, so the page is shown without it",
                    failure);
            return null;
        }
    }

    private static String render(Template layout, Texts texts, String title, String html) {
        CompletableFuture<String> page = layout.data("title", title)
                .data("content", new RawString(html))
                .data("lang", texts.lang())
                .data("dir", texts.dir())
                .setLocale(texts.locale())
                .renderAsync()
                .toCompletableFuture();
        if (!page.isDone()) {
            throw new IllegalStateException("It waits for a Uni or a CompletionStage, which the event loop cannot");
        }
        return page.join();
    }
}
