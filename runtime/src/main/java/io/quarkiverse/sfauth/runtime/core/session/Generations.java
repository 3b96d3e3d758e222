package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import java.nio.ByteBuffer;

/**
 * A generation is one number, which a store only ever raises. Its low bits count the session's new cookies. Its high
 * bits are zero until the session is tied to a key, and then come from that key, so that tying it ends every earlier
 * cookie, and one key wins.
 */
public final class Generations {
    private static final int COUNT_BITS = 32;
    private static final long COUNT = (1L << COUNT_BITS) - 1;
    private static final long TIED = 1L << 61;

    private Generations() {}

    public static boolean isTied(long generation) {
        return generation >= TIED;
    }

    static long tiedTo(String keyHash, long generation) {
        return TIED | (ByteBuffer.wrap(Sha256.of(keyHash)).getLong() & (TIED - 1) & ~COUNT) | (generation & COUNT);
    }

    /** Whether one regeneration, or tying it, leads from the first to the second. */
    static boolean isJustBefore(long earlier, long later) {
        return later == earlier + 1 || isOnlyTied(earlier, later);
    }

    /** Whether they come from two different keys. */
    static boolean areRivals(long one, long other) {
        return isTied(one) && isTied(other) && (one & ~COUNT) != (other & ~COUNT);
    }

    static boolean isOnlyTied(long earlier, long later) {
        return !isTied(earlier) && later != Long.MAX_VALUE && isTied(later) && (later & COUNT) == earlier;
    }
}
