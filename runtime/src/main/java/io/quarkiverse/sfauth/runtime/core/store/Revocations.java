package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfSessionInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What was revoked on this node, in bounded memory. Each way of saving room may end a session too many, and none ever
 * forgets a revocation that still matters. One writer at a time.
 *
 * <p>Revocations are written to the current generation. A generation is dropped only when all that it holds is older
 * than any session can be.
 */
final class Revocations {
    static final int MAX_PER_USER = 64;
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    /** @param startedBy no earlier than the session's start */
    private record Revoked(String sessionId, long startedBy) {}

    /** @param cutOff sessions that began at or before this are revoked */
    private record User(long cutOff, List<Revoked> sessions) {
        static final User CLEAN = new User(Long.MIN_VALUE, List.of());

        boolean covers(SfSessionInfo session) {
            return session.createdAt().toEpochMilli() <= cutOff || has(session.id());
        }

        boolean has(String sessionId) {
            for (Revoked revoked : sessions) {
                if (revoked.sessionId().equals(sessionId)) {
                    return true;
                }
            }
            return false;
        }
    }

    private static final class Generation {
        final long start;
        final Map<String, User> users = new ConcurrentHashMap<>();
        final RevocationOverflow overflow = new RevocationOverflow();
        int size;

        Generation(long start) {
            this.start = start;
        }

        boolean covers(SfSessionInfo session) {
            return users.getOrDefault(session.userId(), User.CLEAN).covers(session) || overflow.covers(session);
        }
    }

    private record Generations(Generation current, Generation previous) {}

    private final long spanMillis;
    private final int capacity;
    private volatile Generations generations;

    Revocations(Duration longestLife, int capacity, long now) {
        this.spanMillis = longestLife.plus(CLOCK_SKEW).toMillis();
        this.capacity = capacity;
        this.generations = new Generations(new Generation(now), new Generation(now));
    }

    boolean covers(SfSessionInfo session) {
        Generations both = generations;
        return both.current().covers(session) || both.previous().covers(session);
    }

    void revoke(String userId, String sessionId, long startedBy, long now) {
        Generation generation = current(now);
        User user = generation.users.getOrDefault(userId, User.CLEAN);
        if (user.has(sessionId)) {
            return;
        }
        List<Revoked> sessions = new ArrayList<>(user.sessions());
        sessions.add(new Revoked(sessionId, startedBy));
        if (sessions.size() > MAX_PER_USER) {
            // The oldest folds into this user's cut-off.
            long cutOff = Math.max(user.cutOff(), sessions.remove(0).startedBy());
            generation.users.put(userId, new User(cutOff, List.copyOf(sessions)));
        } else if (generation.size < capacity) {
            generation.size++;
            generation.users.put(userId, new User(user.cutOff(), List.copyOf(sessions)));
        } else {
            generation.overflow.revoke(userId, sessionId);
        }
    }

    void cutOff(String userId, long startedBy, long now) {
        Generation generation = current(now);
        User user = generation.users.get(userId);
        if (user != null) {
            generation.users.put(userId, new User(Math.max(user.cutOff(), startedBy), user.sessions()));
        } else if (generation.size < 2 * capacity) {
            // Cut-offs have room of their own, because the overflow keeps them less precisely than sign-outs.
            generation.size++;
            generation.users.put(userId, new User(startedBy, List.of()));
        } else {
            generation.overflow.cutOff(userId, startedBy);
        }
    }

    private Generation current(long now) {
        Generation current = generations.current();
        if (now - current.start >= spanMillis) {
            generations = new Generations(new Generation(now), current);
        }
        return generations.current();
    }
}
