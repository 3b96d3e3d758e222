package io.quarkiverse.sfauth.account.runtime.factor;

/**
 * How far the first factor has got with ending the user's other sessions and tokens. It is stored with the factor, so
 * that a failure or a crash in between leaves the job on record.
 *
 * @param keptSession the one that set the factor up
 * @param doneAt counts only if it is not pending
 */
public record Sweep(String keptSession, boolean pending, long doneAt) {
    static final Sweep NONE = new Sweep("", false, 0);

    /** Whether a request that came at that time cannot have found an ended session or token alive, even in a cache. */
    public boolean isSettled(long readAt, long cacheMillis) {
        return !pending && readAt >= doneAt + cacheMillis;
    }

    public boolean spares(String sessionId, long startedAt) {
        return sessionId.equals(keptSession) || (!pending && startedAt > doneAt);
    }
}
