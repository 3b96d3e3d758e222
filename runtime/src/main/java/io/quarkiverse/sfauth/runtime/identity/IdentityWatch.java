package io.quarkiverse.sfauth.runtime.identity;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;

/** Notes whether anything read one request's identity once authentication was over. */
public final class IdentityWatch {
    private volatile boolean started;
    private volatile boolean read;

    /** Call it after authentication, where Quarkus and augmentors read every identity. */
    public void start(RoutingContext context) {
        started = true;
        // Policies get the identity here, and an augmentor may have swapped ours for a copy that notes nothing.
        Uni<SecurityIdentity> deferred = context.get(QuarkusHttpUser.DEFERRED_IDENTITY_KEY);
        if (deferred != null) {
            context.put(QuarkusHttpUser.DEFERRED_IDENTITY_KEY, deferred.invoke(this::note));
        }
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
