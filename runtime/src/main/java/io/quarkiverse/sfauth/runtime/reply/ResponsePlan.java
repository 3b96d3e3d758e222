package io.quarkiverse.sfauth.runtime.reply;

import io.quarkiverse.sfauth.runtime.cookie.ResponseCookies;
import io.quarkiverse.sfauth.runtime.data.SessionData;
import io.quarkiverse.sfauth.runtime.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.session.AuthState;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkus.security.identity.SecurityIdentity;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one response must do. Others add marks, and none can take a mark back; {@link ResponsePlans} alone carries them
 * out.
 */
public final class ResponsePlan {
    private final AuthState state;
    private final ResponseCookies cookies;
    private final Function<ResponseCookies, SessionData> newData;
    private final IdentityWatch identity = new IdentityWatch();

    private @Nullable SessionData data;

    // Not volatile, to spare each request the fences: code that a response depends on happens before its end.
    private boolean guarded;
    private boolean userRead;
    private boolean skipsRenewal;
    private @Nullable Runnable atHeaders;

    private volatile boolean signsOut;
    private volatile boolean byToken;
    private volatile @Nullable SecurityIdentity ofToken;
    private volatile @Nullable Session started;

    ResponsePlan(AuthState state, Function<ResponseCookies, SessionData> newData) {
        this.state = state;
        this.cookies = new ResponseCookies(state.cookies());
        this.newData = newData;
    }

    public ResponseCookies cookies() {
        return cookies;
    }

    /** The session's values, passes and flash messages, whose changes go into {@link #cookies()}. */
    public synchronized SessionData data() {
        if (data == null) {
            data = newData.apply(cookies);
        }
        return data;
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

    /** The request came with a token, good or bad: it is a script's, and its response sets no cookie. */
    public void markByToken() {
        byToken = true;
        guarded = true;
    }

    public boolean isByToken() {
        return byToken;
    }

    /** The token is good, and gives this identity. */
    public void markAccepted(SecurityIdentity caller) {
        ofToken = caller;
    }

    public @Nullable SecurityIdentity tokensIdentity() {
        return ofToken;
    }

    /** As a hook of the router's, but cheaper. There is one, and a reroute drops it too. */
    public void atHeaders(@Nullable Runnable look) {
        atHeaders = look;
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

    void headersAreLeaving() {
        if (atHeaders != null) {
            atHeaders.run();
        }
    }

    boolean signsOut() {
        return signsOut;
    }

    boolean wasUserRead() {
        return userRead || identity.wasRead();
    }

    boolean isGuarded() {
        return guarded;
    }

    boolean skipsRenewal() {
        return skipsRenewal;
    }
}
