package io.quarkiverse.sfauth.runtime.signin;

import io.vertx.ext.web.RoutingContext;

/** What signing out needs of the origin check, which lies in the package above. */
public interface OriginCheck {

    /** Whether the request could change something, and did not come from the app's own pages. */
    boolean refuses(RoutingContext context);
}
