package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/**
 * Why a request's user counts as nobody, although a session or a token is live. It changes only how the refusal of a
 * guarded page is worded, since signing in would not help.
 *
 * @param step the page where the user can mend that, if there is one
 */
public record Withheld(ErrorCode error, @Nullable Page step) {
    private static final String KEY = Withheld.class.getName();

    public static @Nullable Withheld of(RoutingContext context) {
        return context.get(KEY);
    }

    public void noteOn(RoutingContext context) {
        context.put(KEY, this);
    }
}
