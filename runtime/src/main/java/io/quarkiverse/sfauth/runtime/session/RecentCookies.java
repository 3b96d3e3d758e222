package io.quarkiverse.sfauth.runtime.session;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What recent cookie values opened to, so that a user's many requests need not each decrypt. It holds no verdict:
 * expiry, binding and revocation are checked on every request.
 *
 * <p>A value belongs to one row of slots. It takes the slot that was used longest ago, if that has been idle for a
 * while, or if the value has come twice in a row. So a crowd that fits is remembered at once, and in a larger one a miss
 * keeps no object alive.
 */
final class RecentCookies {
    private static final int MAX_SLOTS = 32_768;
    private static final int ROW_SLOTS = 8;

    /** A usual entry takes 1 KB, and the largest 2 KB. */
    private static final int HEAP_BYTES_PER_SLOT = 16_384;

    /** Usual values have half of this. Longer ones are not kept. */
    private static final int MAX_CHARS = 768;

    /** The end of a value is its authentication tag: random, and known only to the cookie's owner. */
    private static final int TAG_CHARS = 21;

    private static final int IDLE_MINUTES = 5;

    private record Entry(String value, Session session) {}

    private final AtomicReferenceArray<Entry> entries;

    // Only hints, so threads may race on them.
    private final int[] hashes;
    private final int[] minutesUsed;
    private final int[] lastMisses;

    RecentCookies(long heapBytes) {
        int rows = (int) Math.max(1, Math.min(MAX_SLOTS, heapBytes / HEAP_BYTES_PER_SLOT) / ROW_SLOTS);
        entries = new AtomicReferenceArray<>(rows * ROW_SLOTS);
        hashes = new int[entries.length()];
        minutesUsed = new int[entries.length()];
        lastMisses = new int[rows];
    }

    @Nullable
    Session get(String value, long now) {
        if (value.length() < TAG_CHARS) {
            return null;
        }
        int hash = hash(value);
        int first = row(hash) * ROW_SLOTS;
        for (int slot = first; slot < first + ROW_SLOTS; slot++) {
            Entry entry = hashes[slot] == hash ? entries.get(slot) : null;
            if (entry != null && sameTag(entry.value(), value) && entry.value().equals(value)) {
                // A needless write would take the line from the other cores' caches.
                if (minutesUsed[slot] != minute(now)) {
                    minutesUsed[slot] = minute(now);
                }
                return entry.session();
            }
        }
        return null;
    }

    /** Only for a value that has opened. */
    void offer(String value, Session session, long now) {
        if (value.length() > MAX_CHARS) {
            return;
        }
        int hash = hash(value);
        int row = row(hash);
        int oldest = row * ROW_SLOTS;
        for (int slot = oldest + 1; slot < (row + 1) * ROW_SLOTS; slot++) {
            oldest = idleMinutes(slot, now) > idleMinutes(oldest, now) ? slot : oldest;
        }
        if (idleMinutes(oldest, now) >= IDLE_MINUTES || lastMisses[row] == hash) {
            entries.lazySet(oldest, new Entry(value, session));
            hashes[oldest] = hash;
            minutesUsed[oldest] = minute(now);
        }
        lastMisses[row] = hash;
    }

    /** An empty slot comes after those that have gone idle, so that a quiet site never fills the table. */
    private int idleMinutes(int slot, long now) {
        return minutesUsed[slot] == 0 ? IDLE_MINUTES : minute(now) - minutesUsed[slot];
    }

    private int row(int hash) {
        return Math.floorMod(hash, lastMisses.length);
    }

    private static int minute(long now) {
        return (int) (now / 60_000);
    }

    private static int hash(String value) {
        int hash = 0;
        for (int back = 1; back <= 6; back++) {
            hash = 31 * hash + value.charAt(value.length() - back);
        }
        return hash;
    }

    /** In constant time, so that nobody can learn another user's cookie from how long a comparison takes. */
    private static boolean sameTag(String known, String given) {
        int difference = 0;
        for (int back = 1; back <= TAG_CHARS; back++) {
            difference |= known.charAt(known.length() - back) ^ given.charAt(given.length() - back);
        }
        return difference == 0;
    }
}
