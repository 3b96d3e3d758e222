package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Takes any number of revocations in a fixed 9 MB, allocated on first use. It errs only towards "revoked". Sessions go
 * into a Bloom filter, which wrongly holds one in ten million after a million sign-outs; cut-offs are shared by the
 * users whose ids hash alike. One writer at a time.
 */
final class RevocationOverflow {
    private static final int FILTER_BITS = 1 << 26;
    private static final int HASHES = 7;
    private static final int CUT_OFF_SLOTS = 1 << 17;

    private volatile @Nullable AtomicLongArray filter;
    private volatile @Nullable AtomicLongArray cutOffs;

    void revoke(String userId, String sessionId) {
        AtomicLongArray words = filter != null ? filter : new AtomicLongArray(FILTER_BITS / Long.SIZE);
        for (int bit : bits(userId, sessionId)) {
            words.accumulateAndGet(bit / Long.SIZE, 1L << bit, (word, mask) -> word | mask);
        }
        filter = words;
    }

    void cutOff(String userId, long startedBy) {
        AtomicLongArray slots = cutOffs != null ? cutOffs : new AtomicLongArray(CUT_OFF_SLOTS);
        slots.accumulateAndGet(slot(userId), startedBy, Math::max);
        cutOffs = slots;
    }

    boolean covers(SfSessionInfo session) {
        AtomicLongArray slots = cutOffs;
        if (slots != null && session.createdAt().toEpochMilli() <= slots.get(slot(session.userId()))) {
            return true;
        }
        AtomicLongArray words = filter;
        return words != null
                && Arrays.stream(bits(session.userId(), session.id()))
                        .allMatch(bit -> (words.get(bit / Long.SIZE) & (1L << bit)) != 0);
    }

    private static int slot(String userId) {
        return Math.floorMod(userId.hashCode(), CUT_OFF_SLOTS);
    }

    private static int[] bits(String userId, String sessionId) {
        ByteBuffer digest = ByteBuffer.wrap(Sha256.of(userId + '\n' + sessionId));
        int[] bits = new int[HASHES];
        Arrays.setAll(bits, i -> digest.getInt(i * Integer.BYTES) & (FILTER_BITS - 1));
        return bits;
    }
}
