package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Bearer;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import java.security.Principal;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Notes whether anything read one request's identity once authentication was over. */
public final class IdentityWatch {
    // Not volatile: a read that a response depends on comes after the start, and before the response's end.
    private boolean started;
    private boolean read;

    private volatile @Nullable Bearer token;
    private volatile @Nullable Map<String, Long> passes;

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

    /** Whether the request's identity is known, and tells this watch of each read through {@code SecurityIdentity}. */
    public boolean seesEveryRead(RoutingContext context) {
        return context.user() instanceof QuarkusHttpUser user
                && user.getSecurityIdentity() instanceof SessionIdentity ours
                && equals(ours.watch());
    }

    /** Keeps an object from being collected for as long as anything holds the identity or its principal. */
    public void keepAlive(Object object) {
        kept = object;
    }

    /** A WebSocket's callbacks have only the identity, so it carries the passes of their upgrade. */
    public void carry(Map<String, Long> ofUpgrade) {
        passes = ofUpgrade;
    }

    public Map<String, Long> passes() {
        return Objects.requireNonNullElse(passes, Map.of());
    }

    /** The same for the request's token. */
    public void carry(Bearer ofRequest) {
        token = ofRequest;
    }

    public @Nullable Bearer token() {
        return token;
    }

    /** Null for an identity that is not ours, or that an augmentor has made unknowable. */
    public static @Nullable IdentityWatch of(@Nullable SecurityIdentity identity) {
        if (identity instanceof WatchedIdentity watched) {
            return watched.watch();
        }
        Principal principal = identity == null ? null : identity.getPrincipal();
        if (principal instanceof ServicePrincipal service) {
            return service.watch();
        }
        return principal instanceof SessionIdentity.UserPrincipal user ? user.watch : null;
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
