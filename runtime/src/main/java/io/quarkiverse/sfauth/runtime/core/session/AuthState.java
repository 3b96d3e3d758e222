package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.runtime.core.cookie.RequestCookies;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What we learned of one request: its cookies, and who they say is signed in.
 *
 * @param now when the request came, in epoch milliseconds
 * @param waitedMillis how much of {@code store.timeout} the look-up took
 * @param presented every authentic session that the request carried. A sign-out ends them all.
 * @param liveSession the live session, whether or not its user is allowed in
 * @param gateResult what the gates said, if they were asked
 */
public record AuthState(
        long now,
        long waitedMillis,
        RequestCookies cookies,
        List<Session> presented,
        Status status,
        @Nullable Session liveSession,
        GateResult gateResult) {

    public enum Status {
        NOBODY,
        SIGNED_IN,
        /** A live session of a user outside {@code allowed-user-ids}, or whom a gate refuses. */
        NOT_ALLOWED,
        /** Live sessions of two users, which sign nobody in. */
        AMBIGUOUS,
        /** An authentic cookie that the store could not be asked about. */
        STORE_DOWN,
        /** A live session that a gate could not decide on. */
        GATE_DOWN
    }

    public AuthState {
        presented = List.copyOf(presented);
    }

    AuthState(
            long now,
            long waitedMillis,
            RequestCookies cookies,
            List<Session> presented,
            Status status,
            @Nullable Session liveSession) {
        this(now, waitedMillis, cookies, presented, status, liveSession, GateResult.NOTHING_TO_ADD);
    }

    public static AuthState ofNobody(long now, RequestCookies cookies) {
        return new AuthState(now, 0, cookies, List.of(), Status.NOBODY, null);
    }

    /** The rest of a request that has started that session, or given its own a new id. */
    public AuthState signedInTo(Session started) {
        return new AuthState(now, 0, cookies, List.of(started), Status.SIGNED_IN, started, gateResult);
    }

    AuthState with(GateResult answer) {
        if (answer instanceof GateResult.Continue more && gateResult instanceof GateResult.Continue sofar) {
            return new AuthState(now, waitedMillis, cookies, presented, status, liveSession, sofar.plus(more));
        }
        if (answer instanceof GateResult.Anonymous) {
            return new AuthState(now, waitedMillis, cookies, presented, Status.NOBODY, null);
        }
        Status next = answer instanceof GateResult.Refused ? Status.NOT_ALLOWED : Status.GATE_DOWN;
        return new AuthState(now, waitedMillis, cookies, presented, next, liveSession, answer);
    }

    /** The session, if it signs someone in. */
    public @Nullable Session session() {
        return status == Status.SIGNED_IN ? liveSession : null;
    }
}
