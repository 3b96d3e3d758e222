package io.quarkiverse.sfauth.runtime.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.quarkiverse.sfauth.runtime.cookie.Opening.Opened;
import io.quarkiverse.sfauth.runtime.cookie.field.FieldReader;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What recent cookie values opened to, so that a user's many requests need not each decrypt. It holds no verdict:
 * expiry, binding and revocation are checked on every request.
 *
 * <p>A value belongs to one row of slots. It takes the slot that was used longest ago, if that has been idle for a
 * while, or if the value has come twice in a row. So a crowd that fits is remembered at once, and in a larger one a miss
 * keeps no object alive.
 *
 * <p>An entry is one array: the value's length (2 bytes), whether its key is old (1), the value, and its content. A
 * crowd's entries are not in the processor's caches, and to fetch a session's dozen objects takes as long as to decrypt.
 */
final class RecentCookies {
    private static final int MAX_SLOTS = 32_768;

    /** Of a crowd of 20,000, one cookie in 200 finds its row full. With rows of eight it would be one in 45. */
    private static final int ROW_SLOTS = 16;

    /** A usual entry takes 0.6 KB, and the largest 1.3 KB. */
    private static final int HEAP_BYTES_PER_SLOT = 16_384;

    /** Usual values have half of this. Longer ones are not kept. */
    private static final int MAX_CHARS = 768;

    private static final int IDLE_MINUTES = 5;
    private static final int CACHE_LINE_BYTES = 64;
    private static final int OLD_KEY_AT = 2;
    private static final int VALUE_AT = 3;

    private final AtomicReferenceArray<Object> entries;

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
    Opened get(String value, long now) {
        if (value.length() < Long.BYTES) {
            return null;
        }
        int hash = hash(value);
        int first = row(hash) * ROW_SLOTS;
        for (int slot = first; slot < first + ROW_SLOTS; slot++) {
            // Read before the hash is compared, so that both rows are fetched at once. A cast would fetch the entry.
            Object held = entries.get(slot);
            if (hashes[slot] == hash && held instanceof byte[] entry && fetch(entry) && holds(entry, value)) {
                // A needless write would take the line from the other cores' caches.
                if (minutesUsed[slot] != minute(now)) {
                    minutesUsed[slot] = minute(now);
                }
                return new Opened(new FieldReader(entry, VALUE_AT + value.length()), entry[OLD_KEY_AT] != 0);
            }
        }
        return null;
    }

    /** Only for a value that has opened. */
    void offer(String value, Opened opened, long now) {
        if (value.length() > MAX_CHARS) {
            return;
        }
        int hash = hash(value);
        int row = row(hash);
        int oldest = row * ROW_SLOTS;
        int longest = idleMinutes(oldest, minute(now));
        for (int slot = oldest + 1; slot < (row + 1) * ROW_SLOTS; slot++) {
            int idle = idleMinutes(slot, minute(now));
            if (idle > longest) {
                oldest = slot;
                longest = idle;
            }
        }
        if (longest >= IDLE_MINUTES || lastMisses[row] == hash) {
            entries.lazySet(oldest, entry(value, opened));
            hashes[oldest] = hash;
            minutesUsed[oldest] = minute(now);
        }
        lastMisses[row] = hash;
    }

    /** An empty slot comes after those that have gone idle, so that a quiet site never fills the table. */
    private int idleMinutes(int slot, int minute) {
        int used = minutesUsed[slot];
        return used == 0 ? IDLE_MINUTES : minute - used;
    }

    private int row(int hash) {
        return Math.floorMod(hash, lastMisses.length);
    }

    private static int minute(long now) {
        return (int) (now / 60_000);
    }

    /** The end of a value is its authentication tag, and so is random. */
    private static int hash(String value) {
        int hash = 0;
        for (int back = 1; back <= 6; back++) {
            hash = 31 * hash + value.charAt(value.length() - back);
        }
        return hash;
    }

    private static byte[] entry(String value, Opened opened) {
        byte[] content = opened.fields().all();
        return ByteBuffer.allocate(VALUE_AT + value.length() + content.length)
                .putShort((short) value.length())
                .put((byte) (opened.oldKey() ? 1 : 0))
                .put(value.getBytes(ISO_8859_1))
                .put(content)
                .array();
    }

    /**
     * Has the processor ask for all the entry's cache lines at once, and not one by one as they are read. Always true,
     * since no character is zero; without a result the compiler would drop it.
     */
    private static boolean fetch(byte[] entry) {
        int bits = entry[entry.length - 1];
        for (int at = 0; at < entry.length; at += CACHE_LINE_BYTES) {
            bits |= entry[at];
        }
        return bits != 0;
    }

    /** In constant time, so that nobody can learn another user's cookie from how long it takes. */
    private static boolean holds(byte[] entry, String text) {
        // A character outside this set becomes a question mark, which no value that opened has.
        byte[] value = text.getBytes(ISO_8859_1);
        ByteBuffer known = ByteBuffer.wrap(entry);
        if (known.getShort(0) != value.length) {
            return false;
        }
        ByteBuffer given = ByteBuffer.wrap(value);
        int last = value.length - Long.BYTES;
        long difference = known.getLong(VALUE_AT + last) ^ given.getLong(last);
        for (int at = 0; at < last; at += Long.BYTES) {
            difference |= known.getLong(VALUE_AT + at) ^ given.getLong(at);
        }
        return difference == 0;
    }
}
