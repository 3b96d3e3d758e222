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
 * @param rights what the role resolver said, if it was asked
 */
public record Visit(
        long now,
        long waitedMillis,
        RequestCookies cookies,
        List<Session> presented,
        Standing standing,
        @Nullable Session liveSession,
        Rights rights) {

    public enum Standing {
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

    public Visit {
        presented = List.copyOf(presented);
    }

    Visit(
            long now,
            long waitedMillis,
            RequestCookies cookies,
            List<Session> presented,
            Standing standing,
            @Nullable Session liveSession) {
        this(now, waitedMillis, cookies, presented, standing, liveSession, Rights.NO_ROLES);
    }

    public static Visit ofNobody(long now, RequestCookies cookies) {
        return new Visit(now, 0, cookies, List.of(), Standing.NOBODY, null);
    }

    /** The rest of a request that has started that session, or given its own a new id. */
    public Visit signedInTo(Session started) {
        return new Visit(now, 0, cookies, List.of(started), Standing.SIGNED_IN, started, rights);
    }

    Visit with(Rights answer) {
        Standing next = answer instanceof Rights.Roles
                ? standing
                : answer instanceof Rights.Refused ? Standing.NOT_ALLOWED : Standing.ROLES_DOWN;
        return new Visit(now, waitedMillis, cookies, presented, next, liveSession, answer);
    }

    /** The session, if it signs someone in. */
    public @Nullable Session session() {
        return standing == Standing.SIGNED_IN ? liveSession : null;
    }
}
