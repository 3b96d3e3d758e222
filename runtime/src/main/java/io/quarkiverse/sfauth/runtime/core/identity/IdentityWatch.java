package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Notes whether anything read one request's identity once authentication was over. */
public final class IdentityWatch {
    /** A principal of ours. An augmentor that copies the identity usually keeps it. */
    public interface Holder {
        IdentityWatch watch();
    }

    // Not volatile: a read that a response depends on comes after the start, and before the response's end.
    private boolean started;
    private boolean read;

    private volatile List<Object> attached = List.of();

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

    /** Whether the request's identity is known, and tells this watch of each read through {@code SecurityIdentity}. */
    public boolean seesEveryRead(RoutingContext context) {
        return context.user() instanceof QuarkusHttpUser user
                && user.getSecurityIdentity() instanceof SessionIdentity ours
                && equals(ours.watch());
    }

    /** Keeps an object for as long as anything holds the identity or its principal, as a WebSocket's callbacks do. */
    public synchronized void attach(Object object) {
        attached = Stream.concat(attached.stream(), Stream.of(object)).toList();
    }

    public <T> @Nullable T attached(Class<T> type) {
        return attached.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElse(null);
    }

    /** Null for an identity that is not ours, or that an augmentor has made unknowable. */
    public static @Nullable IdentityWatch of(@Nullable SecurityIdentity identity) {
        if (identity instanceof WatchedIdentity watched) {
            return watched.watch();
        }
        return identity != null && identity.getPrincipal() instanceof Holder holder ? holder.watch() : null;
    }

    public boolean wasRead() {
        return read;
    }

    void note() {
        if (started) {
            read = true;
        }
    }
}
