package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The live sessions seen on this node, up to a bound. A session that finds no room works, but is not
 * listed. One writer at a time.
 */
final class ListedSessions {
    static final int MAX_PER_USER = 100;
    private static final long SWEEP_EVERY_MILLIS = 60_000;

    private final Map<String, List<SfSessionInfo>> byUser = new ConcurrentHashMap<>();
    /** By {@link #keyOf}. A request needs only this look-up. */
    private final Map<String, State> states = new ConcurrentHashMap<>();

    private final int capacity;

    private long nextSweep;

    ListedSessions(int capacity) {
        this.capacity = capacity;
    }

    boolean contains(SfSessionInfo session) {
        return states.containsKey(keyOf(session));
    }

    /** The session with the latest times that this node knows. */
    SfSessionInfo latest(SfSessionInfo session) {
        List<SfSessionInfo> sessions = of(session.userId());
        int at = indexOf(session, sessions);
        return at >= 0 && sessions.get(at).expiresAt().isAfter(session.expiresAt()) ? sessions.get(at) : session;
    }

    /** Null unless it is listed. */
    @Nullable
    State stateOf(SfSessionInfo session) {
        return states.get(keyOf(session));
    }

    void change(SfSessionInfo session, UnaryOperator<State> change) {
        states.computeIfPresent(keyOf(session), (key, state) -> change.apply(state));
    }

    /** Writers may go on meanwhile. */
    Iterator<String> users() {
        return byUser.keySet().iterator();
    }

    boolean hasRoomFor(String userId) {
        return states.size() < capacity && of(userId).size() < MAX_PER_USER;
    }

    List<SfSessionInfo> liveOf(String userId, long now) {
        return of(userId).stream().filter(session -> !isExpired(session, now)).toList();
    }

    void put(SfSessionInfo session, long now) {
        if (now >= nextSweep) {
            nextSweep = now + SWEEP_EVERY_MILLIS;
            byUser.keySet().forEach(userId -> removeIf(userId, other -> isExpired(other, now)));
        }
        List<SfSessionInfo> sessions = new ArrayList<>(of(session.userId()));
        int at = indexOf(session, sessions);
        if (at < 0 && hasRoomFor(session.userId())) {
            sessions.add(session);
            states.put(keyOf(session), State.INITIAL);
        } else if (at >= 0 && session.lastSeenAt().isAfter(sessions.get(at).lastSeenAt())) {
            sessions.set(at, session);
        }
        replace(session.userId(), sessions);
    }

    void removeIf(String userId, Predicate<SfSessionInfo> gone) {
        List<SfSessionInfo> sessions = new ArrayList<>(of(userId));
        List<SfSessionInfo> removed = sessions.stream().filter(gone).toList();
        if (sessions.removeAll(removed)) {
            replace(userId, sessions);
            removed.forEach(session -> states.remove(keyOf(session)));
        }
    }

    private void replace(String userId, List<SfSessionInfo> sessions) {
        byUser.compute(userId, (id, before) -> sessions.isEmpty() ? null : List.copyOf(sessions));
    }

    private List<SfSessionInfo> of(String userId) {
        return byUser.getOrDefault(userId, List.of());
    }

    /** With the user, so that a listed id admits no other. */
    private static String keyOf(SfSessionInfo session) {
        return session.id() + '\n' + session.userId();
    }

    private static int indexOf(SfSessionInfo session, List<SfSessionInfo> sessions) {
        for (int i = 0; i < sessions.size(); i++) {
            if (sessions.get(i).id().equals(session.id())) {
                return i;
            }
        }
        return -1;
    }

    private static boolean isExpired(SfSessionInfo session, long now) {
        return session.expiresAt().toEpochMilli() <= now;
    }
}
