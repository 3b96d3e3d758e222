package io.quarkiverse.sfauth.runtime.core.reply;

import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** The app's own frame around our pages. */
public interface Layout {
    /** The whole document, or null if the app has no layout or it has failed. */
    @Nullable
    String around(RoutingContext context, Texts texts, String title, String html);
}
