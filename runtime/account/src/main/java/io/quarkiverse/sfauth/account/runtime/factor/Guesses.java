package io.quarkiverse.sfauth.account.runtime.factor;

import java.time.Duration;

/**
 * A user's guesses at the authenticator's code, since the last right one.
 *
 * @param count guesses since the last lock
 * @param lockedUntil in epoch milliseconds
 */
public record Guesses(int count, int locks, long lockedUntil) {
    static final Guesses NONE = new Guesses(0, 0, 0);

    private static final int PER_LOCK = 5;
    private static final long FIRST_LOCK_MILLIS = Duration.ofMinutes(15).toMillis();
    private static final long LONGEST_LOCK_MILLIS = Duration.ofDays(1).toMillis();
    private static final int MAX_DOUBLINGS = 7;

    public boolean isLocked(long now) {
        return now < lockedUntil;
    }

    /** The fifth locks before it is compared, so that no sixth can start meanwhile. A right code lifts the lock. */
    Guesses plusOne(long now) {
        if (count + 1 < PER_LOCK) {
            return new Guesses(count + 1, locks, lockedUntil);
        }
        long millis = Math.min(FIRST_LOCK_MILLIS << Math.min(locks, MAX_DOUBLINGS), LONGEST_LOCK_MILLIS);
        return new Guesses(0, locks + 1, now + millis);
    }
}
