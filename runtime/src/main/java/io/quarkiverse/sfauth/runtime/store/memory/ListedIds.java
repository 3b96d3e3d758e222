package io.quarkiverse.sfauth.runtime.store.memory;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.cookie.Base64Url;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * An index of listed sessions in one array, so that a look-up waits for memory once, where a map of lists makes it wait
 * eight times. It lacks a session whose row was full, but holds none that was removed. One writer at a time.
 *
 * <p>A slot is an id's 128 bits, or zeros. A reader beside a writer may see halves of two ids, which make no third.
 */
final class ListedIds {
    private static final int ROW_SLOTS = 4;
    private static final int ROW_WORDS = 2 * ROW_SLOTS;

    private record Id(long high, long low) {
        static final Id NONE = new Id(0, 0);

        /** Null unless the id has the form of those that we make. The user's hash is mixed in, as a second guard. */
        static @Nullable Id of(String userId, String id) {
            if (id.length() != Sealer.ID_CHARS) {
                return null;
            }
            long first = Base64Url.bits(id, 0, 10);
            long second = Base64Url.bits(id, 10, 20);
            long last = Base64Url.bits(id, 20, 22);
            // Of the last twelve bits, each half takes four, and four are spare.
            long high = first << 4 | last >> 8;
            long low = (second << 4 | (last >> 4 & 15)) ^ userId.hashCode();
            return (first | second | last) < 0 || (last & 15) != 0 || high == 0 || low == 0 ? null : new Id(high, low);
        }
    }

    private final AtomicLongArray words;
    private final int rows;

    /** With that many sessions it is half full, and lacks about one in 25. */
    ListedIds(int sessions) {
        this.rows = 2 * sessions / ROW_SLOTS;
        this.words = new AtomicLongArray(rows * ROW_WORDS);
    }

    int room() {
        return rows * ROW_SLOTS / 2;
    }

    boolean contains(String userId, String sessionId) {
        Id id = Id.of(userId, sessionId);
        return id != null && find(id, id) >= 0;
    }

    void add(SfSessionInfo session) {
        Id id = Id.of(session.userId(), session.id());
        if (id != null && find(id, id) < 0) {
            write(find(id, Id.NONE), id);
        }
    }

    void remove(SfSessionInfo session) {
        Id id = Id.of(session.userId(), session.id());
        if (id != null) {
            write(find(id, id), Id.NONE);
        }
    }

    private int find(Id inRowOf, Id wanted) {
        int first = Math.floorMod((int) inRowOf.high, rows) * ROW_WORDS;
        for (int at = first; at < first + ROW_WORDS; at += 2) {
            if (words.get(at) == wanted.high && words.get(at + 1) == wanted.low) {
                return at;
            }
        }
        return -1;
    }

    private void write(int at, Id id) {
        if (at >= 0) {
            words.set(at, id.high);
            words.set(at + 1, id.low);
        }
    }
}
