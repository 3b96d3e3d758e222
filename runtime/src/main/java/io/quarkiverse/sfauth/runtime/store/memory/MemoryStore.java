package io.quarkiverse.sfauth.runtime.store.memory;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.store.LocalStore;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;

/**
 * The store for one node. It remembers what was revoked, so a session that it never saw is alive.
 *
 * <p>Writers hold this object's lock, and readers none. A listed session is never a revoked one, so most requests need
 * only that one look-up, and no folding of revocations can end a listed session by mistake.
 */
public final class MemoryStore implements LocalStore {
    private final TimeSource time;
    private final ListedSessions listed;
    private final Revocations revocations;

    /** @param capacity how many sessions to list, and how many revocations to keep exactly */
    public MemoryStore(TimeSource time, Duration absoluteTimeout, int capacity) {
        this.time = time;
        this.listed = new ListedSessions(capacity);
        this.revocations = new Revocations(absoluteTimeout, capacity, time.now());
    }

    @Override
    public boolean admit(SfSessionInfo session) {
        if (listed.contains(session)) {
            return true;
        }
        return !revocations.covers(session) && (!listed.hasRoomFor(session.userId()) || listUnlessRevoked(session));
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        return write(() -> listed.put(session, time.now()));
    }

    @Override
    public Uni<Boolean> isAlive(SfSessionInfo session) {
        return Uni.createFrom().item(() -> session.expiresAt().toEpochMilli() > time.now() && admit(session));
    }

    @Override
    public Uni<Void> renew(SfSessionInfo session) {
        return write(() -> listUnlessRevoked(session));
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        return Uni.createFrom().item(() -> listed.liveOf(userId, time.now()));
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return write(() -> {
            revocations.revoke(userId, sessionId, lastStart(userId), time.now());
            listed.removeIf(userId, session -> session.id().equals(sessionId));
        });
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return write(() -> {
            revocations.cutOff(userId, lastStart(userId), time.now());
            listed.removeIf(userId, session -> true);
        });
    }

    private synchronized boolean listUnlessRevoked(SfSessionInfo session) {
        boolean alive = listed.contains(session) || !revocations.covers(session);
        if (alive) {
            listed.put(session, time.now());
        }
        return alive;
    }

    /** Now, unless one of the user's sessions began on a node whose clock is ahead. */
    private long lastStart(String userId) {
        long now = time.now();
        return listed.liveOf(userId, now).stream()
                .mapToLong(session -> session.createdAt().toEpochMilli())
                .reduce(now, Math::max);
    }

    private Uni<Void> write(Runnable change) {
        return Uni.createFrom().deferred(() -> {
            synchronized (this) {
                change.run();
            }
            return Uni.createFrom().voidItem();
        });
    }
}
