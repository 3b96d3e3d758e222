package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * Knows which sessions are still alive. A bean of this type replaces the built-in store.
 *
 * <p>Methods are called concurrently, often on the event loop, and must not block. A failure, an exception or no answer
 * within {@code store.timeout} means an outage: nobody is let in, and nobody loses a cookie. So never fail to say "not
 * found", and never answer false to say "cannot tell". Answers of {@link #isAlive} are reused for {@code
 * store.cache-ttl}.
 */
public interface SfSessionStore {
    /**
     * Records a new session, which is alive once this completes, even straight after {@link #removeAll}. The store may
     * forget it after {@link SfSessionInfo#expiresAt()}.
     */
    Uni<Void> add(SfSessionInfo session);

    /**
     * Whether the session may still be used: false once it is removed or expired. The store decides what a session that
     * it never saw means. The argument comes from an authentic, unexpired cookie, whose times may trail the store's.
     */
    Uni<Boolean> isAlive(SfSessionInfo session);

    /**
     * Moves a live session's {@code lastSeenAt} and {@code expiresAt} forward, never back. For a removed session it
     * does nothing and succeeds, even when the two calls race: a renewal never revives.
     */
    Uni<Void> renew(SfSessionInfo session);

    /** The user's sessions that are neither removed nor expired, in any order. Empty for an unknown user. */
    Uni<List<SfSessionInfo>> list(String userId);

    /** Ends that user's session. For an absent session, or another user's, it does nothing and succeeds. */
    Uni<Void> remove(String userId, String sessionId);

    /** Ends every session that the user has now, and none that is added later. With none, it succeeds. */
    Uni<Void> removeAll(String userId);
}
