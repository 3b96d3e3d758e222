package io.quarkiverse.sfauth.runtime.core.session;

import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.CompletableFuture;

/**
 * A hook: a bean of this type is asked on each request with a live session. It can
 * add to the identity or refuse, and cannot let anyone in.
 */
public interface SessionGate {

    /** Is called on the event loop. The result may arrive on any thread, and a failure is a 503. */
    CompletableFuture<GateResult> check(RoutingContext context, Session session, long now);

    /** Most must not keep anyone from signing in or out, and so are not asked on our own routes. */
    default boolean guardsOwnRoutes() {
        return false;
    }
}
