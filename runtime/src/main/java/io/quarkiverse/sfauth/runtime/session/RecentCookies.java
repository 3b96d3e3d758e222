package io.quarkiverse.sfauth.runtime.session;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What recent cookie values opened to, so that a page's many requests need not each decrypt. It holds no verdict:
 * expiry, binding and revocation are checked on every request.
 *
 * <p>A value has one slot, and is kept there once it has come twice in a row. So with far more users than slots, a miss
 * costs one look at a small array and keeps no object alive.
 */
final class RecentCookies {
    private static final int SLOTS = 4096;

    /**
     * Usual values have a third of this. Longer ones are not kept, so that all slots together take at most about 12 MB.
     */
    private static final int MAX_CHARS = 1024;

    /** The end of a value is its authentication tag: random, and known only to the cookie's owner. */
    private static final int TAG_CHARS = 21;

    private record Entry(String value, Session session) {}

    /** Only hints, so threads may race on them. */
    private final int[] lastHashes = new int[SLOTS];

    private final AtomicReferenceArray<Entry> entries = new AtomicReferenceArray<>(SLOTS);

    @Nullable
    Session get(String value) {
        if (value.length() < TAG_CHARS) {
            return null;
        }
        int hash = hash(value);
        Entry entry = lastHashes[slot(hash)] == hash ? entries.get(slot(hash)) : null;
        return entry != null && sameTag(entry.value(), value) && entry.value().equals(value) ? entry.session() : null;
    }

    /** Only for a value that has opened. */
    void offer(String value, Session session) {
        int hash = hash(value);
        if (lastHashes[slot(hash)] != hash) {
            lastHashes[slot(hash)] = hash;
        } else if (value.length() <= MAX_CHARS) {
            entries.lazySet(slot(hash), new Entry(value, session));
        }
    }

    private static int hash(String value) {
        int hash = 0;
        for (int back = 1; back <= 6; back++) {
            hash = 31 * hash + value.charAt(value.length() - back);
        }
        return hash;
    }

    private static int slot(int hash) {
        return hash & (SLOTS - 1);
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
