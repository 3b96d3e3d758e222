package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.runtime.cookie.RequestCookies;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What we learned of one request: its cookies, and who they say is signed in.
 *
 * @param now when the request came, in epoch milliseconds
 * @param waitedMillis how much of {@code store.timeout} the look-up took
 * @param presented every authentic session that the request carried. A sign-out ends them all.
 * @param liveSession the live session, whether or not its user is allowed in
 * @param roleResult what the role resolver said, if it was asked
 */
public record AuthState(
        long now,
        long waitedMillis,
        RequestCookies cookies,
        List<Session> presented,
        Status status,
        @Nullable Session liveSession,
        RoleResult roleResult) {

    public enum Status {
        NOBODY,
        SIGNED_IN,
        /** A live session of a user outside {@code allowed-user-ids}, or whom the role resolver refuses. */
        NOT_ALLOWED,
        /** Live sessions of two users, which sign nobody in. */
        AMBIGUOUS,
        /** An authentic cookie that the store could not be asked about. */
        STORE_DOWN,
        /** A live session whose roles could not be learned. */
        ROLES_DOWN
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
        this(now, waitedMillis, cookies, presented, status, liveSession, RoleResult.NO_ROLES);
    }

    public static AuthState ofNobody(long now, RequestCookies cookies) {
        return new AuthState(now, 0, cookies, List.of(), Status.NOBODY, null);
    }

    /** The rest of a request that has started that session, or given its own a new id. */
    public AuthState signedInTo(Session started) {
        return new AuthState(now, 0, cookies, List.of(started), Status.SIGNED_IN, started, roleResult);
    }

    AuthState with(RoleResult answer) {
        Status next = answer instanceof RoleResult.Roles
                ? status
                : answer instanceof RoleResult.Refused ? Status.NOT_ALLOWED : Status.ROLES_DOWN;
        return new AuthState(now, waitedMillis, cookies, presented, next, liveSession, answer);
    }

    /** The session, if it signs someone in. */
    public @Nullable Session session() {
        return status == Status.SIGNED_IN ? liveSession : null;
    }
}
