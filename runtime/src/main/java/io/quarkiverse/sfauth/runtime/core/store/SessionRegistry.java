package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.Lazy;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkus.runtime.ShutdownEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Who is still signed in, as the store and the near cache have it. */
@Singleton
public final class SessionRegistry {

    private static final CompletableFuture<Optional<State>> ENDED = CompletableFuture.completedFuture(Optional.empty());

    /** During an outage a request waits only this long, so that public pages stay quick. Its look-up goes on. */
    private static final long PATIENCE_IN_OUTAGE_MILLIS = 250;

    private final SfSessionStore store;
    private final @Nullable LocalStore local;
    /** A local store needs none. */
    private final Lazy<NearCache> cache;

    private final StoreCalls calls;
    private final PendingWrites signOuts;
    private final PendingWrites updates;
    private final @Nullable SfSessionStateStore states;
    private final TimeSource time;

    SessionRegistry(SfSessionStore store, Settings settings, StoreCalls calls, TimeSource time, Vertx vertx) {
        this.time = time;
        this.signOuts = new PendingWrites(time, vertx);
        this.updates = new PendingWrites(time, vertx);
        this.states = calls.as(SfSessionStateStore.class).orElse(null);
        this.store = store;
        this.local = store instanceof LocalStore inProcess ? inProcess : null;
        this.cache = new Lazy<>(() -> new NearCache(settings.store().cacheTtl().toMillis(), this::lookUp));
        this.calls = calls;
    }

    /** Empty if the session has ended. */
    public CompletableFuture<Optional<State>> find(SfSessionInfo session, long now) {
        if (local != null) {
            return CompletableFuture.completedFuture(local.stateOf(session));
        }
        if (signOuts.contains(session.id())) {
            return ENDED;
        }
        CompletableFuture<Optional<State>> answer = cache.get().find(session, now);
        return answer.isDone() || !calls.lastFailed() ? answer : atMost(PATIENCE_IN_OUTAGE_MILLIS, answer);
    }

    /** Whether it is alive. This asks the store itself, past the near cache. */
    public CompletableFuture<Boolean> ask(SfSessionInfo session) {
        return lookUp(session).thenApply(state -> {
            long newest = state.map(State::generation).orElse(NearCache.ENDED);
            if (newest > newestKnown(session)) {
                mark(session.userId(), session.id(), newest);
            }
            return state.isPresent();
        });
    }

    /** Whether what this node knows is all that there is to know. */
    public boolean isLocal() {
        return local != null;
    }

    /** Whether {@link #raise} works for this session. Otherwise it needs a {@link #move}. */
    public boolean keepsStateOf(SfSessionInfo session) {
        return local != null ? local.isListed(session) : states != null;
    }

    /** Waits only for what is left of {@code store.timeout}, or for a moment. */
    public <T> CompletableFuture<T> withinDeadline(CompletableFuture<T> answer, long spentMillis) {
        return atMost(Math.max(calls.deadlineMillis() / 40, calls.deadlineMillis() - Math.max(0, spentMillis)), answer);
    }

    /** The same for work that began at that {@link System#nanoTime}. The call goes on past the answer. */
    public <T> CompletableFuture<T> withinDeadlineFrom(long start, CompletableFuture<T> answer) {
        return withinDeadline(answer, (System.nanoTime() - start) / 1_000_000);
    }

    /** Whether this node already knows, without asking, that the session has ended. */
    public boolean isKnownDead(SfSessionInfo session) {
        return newestKnown(session) == NearCache.ENDED;
    }

    /** The highest generation that this node knows of without asking. For a session that has ended, it is above all. */
    public long newestKnown(SfSessionInfo session) {
        if (local != null) {
            return local.stateOf(session).map(State::generation).orElse(NearCache.ENDED);
        }
        return signOuts.contains(session.id()) ? NearCache.ENDED : cache.get().newest(session);
    }

    public CompletableFuture<Void> add(SfSessionInfo session) {
        return calls.write("add", session.userId(), () -> store.add(session));
    }

    /** If it fails, this node keeps trying, since the cookie already has the new times. */
    public CompletableFuture<Void> renew(SfSessionInfo session) {
        return persist(
                session.userId(),
                "renew " + session.id(),
                session.expiresAt(),
                () -> calls.write("renew", session.userId(), () -> store.renew(session)));
    }

    /** Raises the generation, and gives the state that the store then has. If it fails, this node keeps trying. */
    public CompletableFuture<Optional<State>> raise(SfSessionInfo session, long generation, Instant at) {
        long start = System.nanoTime();
        return persist(
                        session.userId(),
                        generation + " " + session.id(),
                        session.expiresAt(),
                        () -> calls.<Void>write(
                                        "raise",
                                        session.userId(),
                                        () -> Objects.requireNonNull(states).raise(session, generation, at))
                                .thenRun(() -> mark(session.userId(), session.id(), generation)))
                .thenCompose(done -> withinDeadlineFrom(start, find(session, time.now())));
    }

    /** Repeats a write that other nodes must hear of, until then. */
    public CompletableFuture<Void> persist(
            String userId, String key, Instant until, Supplier<CompletableFuture<Void>> write) {
        return updates.submit(userId, key, until.toEpochMilli(), write, new CompletableFuture<>());
    }

    /** Does nothing for a store that keeps no state. */
    public CompletableFuture<Void> markRefreshed(String userId, long mark) {
        return states == null
                ? CompletableFuture.completedFuture(null)
                : calls.write("mark_refreshed", userId, () -> states.markRefreshed(userId, mark));
    }

    /** For a local store, whose list may lack some. */
    public CompletableFuture<Void> removeUnlisted(String userId, String keptSessionId) {
        return local == null
                ? CompletableFuture.completedFuture(null)
                : calls.write("remove_all", userId, () -> local.removeOthers(userId, keptSessionId));
    }

    public CompletableFuture<List<SfSessionInfo>> list(String userId) {
        return calls.read("list", userId, () -> store.list(userId));
    }

    public CompletableFuture<Void> remove(String userId, String sessionId) {
        return calls.write("remove", userId, () -> store.remove(userId, sessionId))
                .whenComplete((done, failure) -> mark(userId, sessionId, endedUnless(failure)));
    }

    /**
     * As {@link #remove}, for a browser that will not ask again. If it fails, this node refuses the session and keeps trying.
     *
     * @param endsAt the session's absolute timeout
     * @param recorded is completed once the store has it, however late
     */
    public CompletableFuture<Void> signOut(SfSessionInfo session, long endsAt, CompletableFuture<Void> recorded) {
        return signOuts.submit(
                session.userId(), session.id(), endsAt, () -> remove(session.userId(), session.id()), recorded);
    }

    /** Gives a session another's id. False if it has ended. */
    public CompletableFuture<Boolean> move(SfSessionInfo from, SfSessionInfo to) {
        return calls.as(SfServerDataStore.class)
                .map(atomic -> calls.<Boolean>write("move", from.userId(), () -> atomic.move(from, to.id())))
                .orElseGet(() -> moveInSteps(from, to))
                .whenComplete((moved, failure) -> mark(from.userId(), from.id(), endedUnless(failure)));
    }

    public CompletableFuture<Void> removeAll(String userId) {
        return calls.write("remove_all", userId, () -> store.removeAll(userId))
                .whenComplete((done, failure) -> markAll(userId::equals, failure));
    }

    /** Whether the store answers now, and has stopped failing for others. */
    public CompletableFuture<Boolean> isWell() {
        return list("sf-auth-health-check").handle((none, failure) -> failure == null && !calls.isInOutage());
    }

    void stop(@Observes ShutdownEvent stop) {
        int left = signOuts.stop();
        updates.stop();
        if (left > 0) {
            Logger.getLogger(SessionRegistry.class)
                    .errorf(
                            "The app stops with %d sign-outs that the store has not recorded. Copies of their cookies work until they expire, unless you revoke the sessions",
                            left);
        }
    }

    public void forgetEveryone(@Nullable Throwable failure) {
        markAll(anyone -> true, failure);
    }

    /** For an app's own store, which has no move. The old id is checked once the new one is there, so that a "revoke all" cannot miss both. */
    private CompletableFuture<Boolean> moveInSteps(SfSessionInfo from, SfSessionInfo to) {
        return add(to).thenCompose(added -> ask(from))
                .thenCompose(alive ->
                        remove(from.userId(), alive ? from.id() : to.id()).thenApply(removed -> alive));
    }

    /** This asks the store itself, past the near cache. */
    public CompletableFuture<Optional<State>> lookUp(SfSessionInfo session) {
        return calls.read(
                "is_alive",
                session.userId(),
                () -> states != null
                        ? states.find(session).replaceIfNullWith(Optional.empty())
                        : store.isAlive(session)
                                .map(alive ->
                                        Boolean.TRUE.equals(alive) ? Optional.of(State.INITIAL) : Optional.empty()));
    }

    /** After a failure the session may live, and its responses must keep their cookies. */
    private static long endedUnless(@Nullable Throwable failure) {
        return failure == null ? NearCache.ENDED : 0;
    }

    private void mark(String userId, String sessionId, long newest) {
        if (local == null) {
            cache.get().mark(userId, sessionId, newest);
        }
    }

    private void markAll(Predicate<String> ofUser, @Nullable Throwable failure) {
        if (local == null) {
            cache.get().markAll(ofUser, endedUnless(failure));
        }
    }

    private static <T> CompletableFuture<T> atMost(long millis, CompletableFuture<T> answer) {
        return answer.copy()
                .orTimeout(millis, TimeUnit.MILLISECONDS)
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                        failure.getCause() instanceof UnfitStoreException unfit
                                ? unfit
                                : new StoreUnavailableException(failure)));
    }
}
