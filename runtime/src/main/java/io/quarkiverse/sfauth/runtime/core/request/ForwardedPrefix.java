package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkus.vertx.http.runtime.ForwardedInfo;
import io.vertx.core.Context;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;

/**
 * The prefix that a trusted proxy named. Quarkus leaves it in the request's Vert.x context, which code on another
 * thread cannot reach, so the first handler of all copies it.
 */
public final class ForwardedPrefix implements Handler<RoutingContext> {
    private static final String KEY = ForwardedPrefix.class.getName();

    @Override
    public void handle(RoutingContext context) {
        // Quarkus reads the forwarded headers when it is first asked for one of their values.
        context.request().scheme();
        Context local = Vertx.currentContext();
        ForwardedInfo forwarded = local == null ? null : local.getLocal(ForwardedInfo.CONTEXT_KEY);
        if (forwarded != null && forwarded.getPrefix() != null) {
            String bare = forwarded.getPrefix().trim().replaceAll("^/|/$", "");
            context.put(KEY, bare.isEmpty() ? "" : "/" + bare);
        }
        context.next();
    }

    /** Empty, or with a leading slash and no trailing one. It is the proxy's text, and not yet checked. */
    static String of(RoutingContext context) {
        return context.get(KEY, "");
    }
}
