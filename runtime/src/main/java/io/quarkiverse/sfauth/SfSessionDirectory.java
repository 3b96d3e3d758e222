package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;

/**
 * An {@link SfSessionStore} that also implements this supports {@link SfSessionManager#all}, {@link SfSessionManager#count} and {@link SfSessionManager#revokeEveryone}. It works in steps, each of which has {@code store.timeout}.
 */
public interface SfSessionDirectory {

    /**
     * A bounded part of the work, done.
     *
     * @param sessions those that this step found; there may be none
     * @param next does the next step once subscribed to. Empty after the last.
     */
    record Step(List<SfSessionInfo> sessions, Optional<Uni<Step>> next) {}

    /** Finds every session that is neither removed nor expired, in any order. */
    Uni<Step> listEveryone();

    /** Ends every session that there is now, and none that is added after the last step. The steps need not name any. */
    Uni<Step> removeEveryone();
}
