package io.quarkiverse.sfauth.runtime.core.guard;

import io.vertx.ext.web.RoutingContext;

/** Knows the requests with which another mechanism signs in or out. It sees them only if our session does not answer first. */
public interface OthersRequests {
    boolean include(RoutingContext context);
}
