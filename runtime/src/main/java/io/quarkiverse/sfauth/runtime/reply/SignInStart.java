package io.quarkiverse.sfauth.runtime.reply;

import io.quarkiverse.sfauth.runtime.request.AppAddress;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** What a challenge needs of the {@code signin} package, which lies above this one. */
public interface SignInStart {

    /**
     * Begins a sign-in.
     *
     * @param serverPath the path whose section the sign-in belongs to
     * @param target the page to return to; null for the landing page
     * @param again whether a signed-in user is to pass the check {@code sign-in}
     */
    Reply toProvider(RoutingContext context, AppAddress app, String serverPath, @Nullable String target, boolean again);
}
