package io.quarkiverse.sfauth.runtime.feature.connections;

import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.core.session.Sessions;
import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;

/** What keeps a connection open: a session or a token. */
public interface Lease {
    /** Connections with the same id share one look-up. */
    String id();

    /** Null for a service's token. */
    @Nullable
    SessionUser user();

    /** That of the last refresh of the user's roles, as the last look-up found it, or 0. */
    default long refreshMark() {
        return 0;
    }

    /** Whether this node knows, without asking, that it has ended. */
    boolean isKnownOver();

    /** Fails in an outage. */
    Future<Boolean> stillHolds();

    /** It follows the session's renewals in the store. */
    final class OfSession implements Lease {
        private final Sessions sessions;
        private Session session;

        OfSession(Sessions sessions, Session session) {
            this.sessions = sessions;
            this.session = session;
        }

        @Override
        public String id() {
            return session.generation() + " " + session.id();
        }

        @Override
        public SessionUser user() {
            return session.user();
        }

        @Override
        public long refreshMark() {
            return session.refreshMark();
        }

        @Override
        public boolean isKnownOver() {
            return sessions.isKnownOver(session);
        }

        @Override
        public Future<Boolean> stillHolds() {
            return sessions.recheck(session).map(current -> {
                session = current.orElse(session);
                return current.isPresent();
            });
        }
    }
}
