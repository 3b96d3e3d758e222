package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;

/**
 * An {@link SfSessionStore} that also implements this lets a session keep its id through {@link SfSession#regenerate()}, and carries {@link
 * SfSessionManager#refresh} to other nodes. It keeps three values for each session, which a renewal leaves alone. The
 * rules of {@link SfSessionStore} on threads and failures apply.
 */
public interface SfSessionStateStore {

    /**
     * What can change in a live session.
     *
     * @param generation that of its newest cookie
     * @param regeneratedAt when the generation last rose
     * @param refreshMark what {@link #markRefreshed} last wrote
     */
    record State(long generation, Instant regeneratedAt, long refreshMark) {
        /** That of a session that was just added. */
        public static final State INITIAL = new State(0, Instant.EPOCH, 0);
    }

    /** Is asked in place of {@link SfSessionStore#isAlive}, and is empty where that is false. */
    Uni<Optional<State>> find(SfSessionInfo session);

    /**
     * Sets a live session's generation and {@code regeneratedAt} in one atomic step, if its generation is lower.
     * Otherwise it does nothing and succeeds, so it is safe to repeat, and never revives.
     */
    Uni<Void> raise(SfSessionInfo session, long generation, Instant at);

    /** Sets the mark of each session that the user has now. A mark is random, and never 0. */
    Uni<Void> markRefreshed(String userId, long mark);
}
