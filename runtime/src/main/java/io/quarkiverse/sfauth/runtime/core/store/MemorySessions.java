package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfSessionDirectory;
import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.smallrye.mutiny.Uni;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The store for one node. It remembers what was revoked, so a session that it never saw is alive.
 *
 * <p>Writers hold this object's lock, and look-ups none. A listed session is never a revoked one, so most requests need
 * only that one look-up, and no folding of revocations can end a listed session by mistake.
 */
public abstract class MemorySessions implements LocalStore, SfSessionDirectory {

    private static final int STEP_SESSIONS = 500;
    private final String id = Long.toHexString(new SecureRandom().nextLong());
    private final TimeSource time;
    private final ListedSessions listed;
    private final Revocations revocations;

    /** Sessions that began at or before this are revoked. */
    private volatile long everyonesCutOff = Long.MIN_VALUE;

    /**
     * @param longestLife of any session, which is how long a revocation matters
     * @param capacity how many sessions to list, and how many revocations to keep exactly
     *
     */
    protected MemorySessions(TimeSource time, Duration longestLife, int capacity) {
        this.time = time;

        this.listed = new ListedSessions(capacity);
        this.revocations = new Revocations(longestLife, capacity, time.now());
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Optional<State> stateOf(SfSessionInfo session) {
        State state = listed.stateOf(session);
        return state != null ? Optional.of(state) : admit(session) ? Optional.of(State.INITIAL) : Optional.empty();
    }

    @Override
    public boolean isListed(SfSessionInfo session) {
        return listed.contains(session);
    }

    @Override
    public Uni<Optional<State>> find(SfSessionInfo session) {
        return Uni.createFrom().item(() -> isLive(session) ? stateOf(session) : Optional.empty());
    }

    @Override
    public Uni<Void> raise(SfSessionInfo session, long generation, Instant at) {
        return change(() -> listed.change(
                session,
                state -> state.generation() < generation ? new State(generation, at, state.refreshMark()) : state));
    }

    @Override
    public Uni<Void> markRefreshed(String userId, long mark) {
        return change(() -> listed.liveOf(userId, time.now())
                .forEach(session ->
                        listed.change(session, state -> new State(state.generation(), state.regeneratedAt(), mark))));
    }

    @Override
    public Uni<Void> removeOthers(String userId, String keptSessionId) {
        return change(() -> {
            revocations.cutOff(userId, lastStart(userId), time.now());
            listed.liveOf(userId, time.now()).stream()
                    .filter(session -> !session.id().equals(keptSessionId))
                    .forEach(session -> end(userId, session.id()));
        });
    }

    /** Whether an unexpired session is alive. */
    public boolean admit(SfSessionInfo session) {
        if (listed.contains(session)) {
            return true;
        }
        return !isRevoked(session) && (!listed.hasRoomFor(session.userId()) || listUnlessRevoked(session));
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        return change(() -> {
            listed.put(session, time.now());
            extended(session);
        });
    }

    @Override
    public Uni<Boolean> isAlive(SfSessionInfo session) {
        return Uni.createFrom().item(() -> isLive(session));
    }

    @Override
    public Uni<Void> renew(SfSessionInfo session) {
        return change(() -> {
            if (listUnlessRevoked(session)) {
                extended(session);
            }
        });
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        return Uni.createFrom().item(() -> listed.liveOf(userId, time.now()));
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return change(() -> end(userId, sessionId));
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return change(() -> {
            revocations.cutOff(userId, lastStart(userId), time.now());
            listed.removeIf(userId, session -> true);
            ended(userId, null);
        });
    }

    @Override
    public Uni<Step> listEveryone() {
        return Uni.createFrom().item(() -> step(listed.users()));
    }

    @Override
    public Uni<Step> removeEveryone() {
        return locked(() -> {
            everyonesCutOff = Math.max(everyonesCutOff, time.now());
            listed.users().forEachRemaining(userId -> {
                everyonesCutOff = Math.max(everyonesCutOff, lastStart(userId));
                listed.removeIf(userId, session -> true);
            });
            ended(null, null);
            return new Step(List.of(), Optional.empty());
        });
    }

    private Step step(Iterator<String> users) {
        List<SfSessionInfo> found = new ArrayList<>();
        while (users.hasNext() && found.size() < STEP_SESSIONS) {
            found.addAll(listed.liveOf(users.next(), time.now()));
        }
        return new Step(
                found, users.hasNext() ? Optional.of(Uni.createFrom().item(() -> step(users))) : Optional.empty());
    }

    /** What is kept beside a session must now last as long as it does. The lock is held. */
    protected abstract void extended(SfSessionInfo session);

    /** What is kept beside a session must go. A null stands for all. The lock is held. */
    protected abstract void ended(@Nullable String userId, @Nullable String sessionId);

    /** The session with the latest times that this node knows. */
    protected SfSessionInfo latest(SfSessionInfo session) {
        return listed.latest(session);
    }

    /** A WebSocket asks with the times of its upgrade, which a renewal may have outlasted. */
    protected boolean isLive(SfSessionInfo session) {
        long now = time.now();
        return (session.expiresAt().toEpochMilli() > now
                        || latest(session).expiresAt().toEpochMilli() > now)
                && admit(session);
    }

    private boolean isRevoked(SfSessionInfo session) {
        return session.createdAt().toEpochMilli() <= everyonesCutOff || revocations.covers(session);
    }

    protected void end(String userId, String sessionId) {
        revocations.revoke(userId, sessionId, lastStart(userId), time.now());
        listed.removeIf(userId, session -> session.id().equals(sessionId));
        ended(userId, sessionId);
    }

    protected synchronized boolean listUnlessRevoked(SfSessionInfo session) {
        boolean alive = listed.contains(session) || !isRevoked(session);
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

    private Uni<Void> change(Runnable change) {
        return locked(() -> {
                    change.run();
                    return true;
                })
                .replaceWithVoid();
    }

    protected <T> Uni<T> locked(Supplier<T> work) {
        return Uni.createFrom().item(() -> {
            synchronized (this) {
                return work.get();
            }
        });
    }
}
