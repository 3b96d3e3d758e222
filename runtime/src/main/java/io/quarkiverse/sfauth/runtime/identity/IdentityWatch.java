package io.quarkiverse.sfauth.runtime.identity;

import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** Notes whether anything read one request's identity once authentication was over. */
public final class IdentityWatch {
    private volatile boolean started;
    private volatile boolean read;

    @SuppressWarnings("UnusedVariable")
    private volatile @Nullable Object kept;

    /** Call it after authentication, where Quarkus and augmentors read every identity. */
    public void start(RoutingContext context) {
        started = true;
        // Only Quarkus's own class, since an app may cast to its own, which usually passes reads on to ours.
        if (context.user() instanceof QuarkusHttpUser user
                && user.getSecurityIdentity() instanceof QuarkusSecurityIdentity copy
                && copy.getAttribute(SessionIdentity.USER_ID) != null) {
            context.setUser(new QuarkusHttpUser(new WatchedIdentity(copy, this)));
        }
    }

    /** Keeps an object from being collected for as long as anything holds the identity or its principal. */
    public void keepAlive(Object object) {
        kept = object;
    }

    public boolean wasRead() {
        return read;
    }

    void note() {
        if (started && !read) {
            read = true;
        }
    }
}
