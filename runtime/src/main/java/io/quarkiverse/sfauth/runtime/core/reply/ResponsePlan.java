package io.quarkiverse.sfauth.runtime.core.reply;

import io.quarkiverse.sfauth.runtime.core.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.session.AuthState;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one response must do. Others add marks, and none can take a mark back; {@link ResponsePlans} alone carries them
 * out.
 */
public final class ResponsePlan {
    private final RoutingContext context;
    private final AuthState state;
    private final ResponseCookies cookies;
    private final IdentityWatch identity = new IdentityWatch();
    private @Nullable Map<Class<?>, Object> attached;

    // Not volatile, to spare each request the fences: code that a response depends on happens before its end.
    private boolean guarded;
    private boolean userRead;
    private boolean skipsRenewal;

    private volatile boolean signsOut;
    private volatile boolean cookieless;
    private volatile @Nullable Session started;

    ResponsePlan(RoutingContext context, AuthState state) {
        this.context = context;
        this.state = state;
        this.cookies = new ResponseCookies(state.cookies());
    }

    public ResponseCookies cookies() {
        return cookies;
    }

    public RoutingContext context() {
        return context;
    }

    /** A feature's own state for this response, made when it is first asked for. */
    public synchronized <T> T attached(Class<T> type, Supplier<T> make) {
        if (attached == null) {
            attached = new HashMap<>();
        }
        return type.cast(attached.computeIfAbsent(type, unused -> make.get()));
    }

    /** The room that is left among the headers, beside the cookies so far. */
    public int freeHeaderBytes() {
        return HeaderRoom.free(context.response().headers(), cookies);
    }

    /** Call it before changing a cookie for the app. */
    public void requireUnsent() {
        if (context.response().headWritten()) {
            throw new IllegalStateException("The response has started, so the session's cookies can no longer change");
        }
    }

    /** Keeps the response out of shared caches, whatever its handler says. */
    public void markGuarded() {
        guarded = true;
    }

    /** The response may depend on who is signed in, or on nobody being. */
    public void markUserRead() {
        userRead = true;
    }

    /** For the session's identity, so that reading it counts as reading the user. */
    public IdentityWatch identity() {
        return identity;
    }

    /** The request has credentials of another kind. It is a script's, its cookies count for nothing, and its response sets none. */
    public void markCookieless() {
        cookieless = true;
        guarded = true;
    }

    public boolean isCookieless() {
        return cookieless;
    }

    public void skipRenewal() {
        skipsRenewal = true;
    }

    /** The response ends the session, so the rest of the request is answered as nobody's. */
    public void markSignedOut() {
        signsOut = true;
    }

    /** The response starts that session, or gives it its id, so the rest of the request is answered as its user's. */
    public void markSignedIn(Session session) {
        started = session;
    }

    /** The request's own state, until its response signs a user in or out. */
    public AuthState currentState() {
        if (signsOut) {
            return AuthState.ofNobody(state.now(), state.cookies());
        }
        Session session = started;
        return session == null ? state : state.signedInTo(session);
    }

    public boolean signsOut() {
        return signsOut;
    }

    boolean wasUserRead() {
        return userRead || identity.wasRead();
    }

    public boolean isGuarded() {
        return guarded;
    }

    public boolean skipsRenewal() {
        return skipsRenewal;
    }
}
