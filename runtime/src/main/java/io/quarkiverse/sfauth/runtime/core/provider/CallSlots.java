package io.quarkiverse.sfauth.runtime.core.provider;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Shares {@code validate.max-concurrent} among clients. One client, such as an office, may use every slot that nobody
 * else wants. When all are taken, a newcomer gets the slot of the oldest call of the client that holds the most.
 */
final class CallSlots {
    /** @param lost completes when the slot is given to another call, so this one must hang up */
    record Slot(String client, CompletableFuture<Void> lost) {}

    private final Map<String, Deque<Slot>> byClient = new HashMap<>();
    private int free;

    CallSlots(int count) {
        this.free = count;
    }

    /** Null if all are taken, and this client has its share. */
    @Nullable
    Slot take(String client) {
        Slot mine = new Slot(client, new CompletableFuture<>());
        Slot oldest = null;
        synchronized (this) {
            if (free == 0) {
                Deque<Slot> most = Collections.max(byClient.values(), Comparator.comparingInt(Deque::size));
                Deque<Slot> own = byClient.get(client);
                // With one more than this client, the two would only swap places.
                if (most.size() <= (own == null ? 0 : own.size()) + 1) {
                    return null;
                }
                oldest = most.getFirst();
                release(oldest);
            }
            free--;
            byClient.computeIfAbsent(client, unused -> new ArrayDeque<>()).add(mine);
        }
        if (oldest != null) {
            oldest.lost().complete(null);
        }
        return mine;
    }

    /** Does nothing for a slot that was lost. */
    synchronized void release(Slot slot) {
        Deque<Slot> held = byClient.get(slot.client());
        if (held != null && held.remove(slot)) {
            free++;
            if (held.isEmpty()) {
                byClient.remove(slot.client());
            }
        }
    }
}
