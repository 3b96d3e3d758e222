package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.runtime.core.session.Session;

/**
 * How far the first factor has got with ending the user's other sessions and tokens. It is stored with the factor, so
 * that a failure or a crash in between leaves the job on record.
 *
 * @param keptSession the one that set the factor up
 * @param doneAt counts only if it is not pending
 */
public record Sweep(String keptSession, boolean pending, long doneAt) {
    static final Sweep NONE = new Sweep("", false, 0);

    /** Whether no node can still take an ended session or token from its cache. */
    public boolean isSettled(long now, long cacheMillis) {
        return !pending && (cacheMillis == 0 || now >= doneAt + cacheMillis);
    }

    public boolean spares(Session session) {
        return session.id().equals(keptSession) || (!pending && session.createdAt() > doneAt);
    }
}
