package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * A generation is one number, which a store only ever raises. Its low bits count the session's new cookies. Its high
 * bits are zero until the session is tied to a key, and then come from that key, so that tying it ends every earlier
 * cookie, and one key wins.
 */
public final class Generations {
    private static final int COUNT_BITS = 32;
    private static final long COUNT = (1L << COUNT_BITS) - 1;
    private static final long TIED = 1L << 61;

    /** For the page's own requests, which race the one that ties its session to a key. */
    private static final long TYING_GRACE_MILLIS = 5000;

    private Generations() {}

    /**
     * Whether this cookie signs its user in. A generation above the store's does, since the cookie is authentic and the
     * store's answer may be old. The one just before the store's does for a grace period.
     */
    static boolean counts(Session session, Duration grace, long now) {
        State stored = session.stored();
        if (stored == null || areRivals(session.generation(), stored.generation())) {
            return false;
        }
        if (!session.isSuperseded()) {
            return true;
        }
        long graceMillis = isOnlyTied(session.generation(), stored.generation())
                ? TYING_GRACE_MILLIS
                : stored.generation() == session.generation() + 1 ? grace.toMillis() : 0;
        return graceMillis > 0 && now - stored.regeneratedAt().toEpochMilli() < graceMillis;
    }

    public static boolean isTied(long generation) {
        return generation >= TIED;
    }

    static long tiedTo(String keyHash, long generation) {
        return TIED | (ByteBuffer.wrap(Sha256.of(keyHash)).getLong() & (TIED - 1) & ~COUNT) | (generation & COUNT);
    }

    /** Whether they come from two different keys. */
    private static boolean areRivals(long one, long other) {
        return isTied(one) && isTied(other) && (one & ~COUNT) != (other & ~COUNT);
    }

    static boolean isOnlyTied(long earlier, long later) {
        return !isTied(earlier) && later != Long.MAX_VALUE && isTied(later) && (later & COUNT) == earlier;
    }
}
