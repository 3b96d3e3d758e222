package io.quarkiverse.sfauth.runtime.store.jdbc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each user's calls in the order of their arrival. Only the first of them runs. */
final class UserQueues {
    static final int FULL = -1;
    private static final int MAX_PER_USER = 256;

    interface Call {
        void start();
    }

    private final Map<String, Deque<Call>> queues = new HashMap<>();

    /** Gives the number of calls ahead, or {@link #FULL}. With none ahead, the caller starts this one. */
    synchronized int join(String userId, Call call) {
        Deque<Call> queue = queues.computeIfAbsent(userId, unused -> new ArrayDeque<>(2));
        if (queue.size() == MAX_PER_USER) {
            return FULL;
        }
        queue.addLast(call);
        return queue.size() - 1;
    }

    /** Does nothing for a call that has left. */
    void leave(String userId, Call call) {
        start(remove(userId, call, false));
    }

    /** The call is started again, after the others that wait now. */
    void toTheBack(String userId, Call call) {
        start(remove(userId, call, true));
    }

    /** Gives the call whose turn has come. */
    private synchronized @Nullable Call remove(String userId, Call call, boolean rejoin) {
        Deque<Call> queue = queues.get(userId);
        if (queue == null) {
            return null;
        }
        boolean wasFirst = call.equals(queue.peekFirst());
        if (queue.remove(call) && rejoin) {
            queue.addLast(call);
        }
        if (queue.isEmpty()) {
            queues.remove(userId);
        }
        return wasFirst ? queue.peekFirst() : null;
    }

    private static void start(@Nullable Call call) {
        if (call != null) {
            call.start();
        }
    }
}
