package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkus.runtime.ShutdownEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Who is still signed in, as the store and the near cache have it. */
@Singleton
public final class SessionRegistry {

    private static final CompletableFuture<Boolean> ALIVE = CompletableFuture.completedFuture(true);
    private static final CompletableFuture<Boolean> DEAD = CompletableFuture.completedFuture(false);

    /** During an outage a request waits only this long, so that public pages stay quick. Its look-up goes on. */
    private static final long PATIENCE_IN_OUTAGE_MILLIS = 250;

    private final SfSessionStore store;
    private final @Nullable LocalStore local;
    private final NearCache cache;
    private final StoreCalls calls;
    private final PendingSignOuts signOuts;

    SessionRegistry(SfSessionStore store, Settings settings, StoreCalls calls, TimeSource time, Vertx vertx) {
        this.signOuts = new PendingSignOuts(this::remove, time, vertx);
        this.store = store;
        this.local = store instanceof LocalStore inProcess ? inProcess : null;
        this.cache = new NearCache(settings.store().cacheTtl().toMillis(), this::ask);
        this.calls = calls;
    }

    public CompletableFuture<Boolean> isAlive(SfSessionInfo session, long now) {
        if (local != null) {
            return local.admit(session) ? ALIVE : DEAD;
        }
        if (signOuts.contains(session.id())) {
            return DEAD;
        }
        CompletableFuture<Boolean> answer = cache.isAlive(session, now);
        if (answer.isDone() || !calls.lastFailed()) {
            return answer;
        }
        return atMost(PATIENCE_IN_OUTAGE_MILLIS, answer);
    }

    /** Asks the store itself, past the near cache. */
    public CompletableFuture<Boolean> ask(SfSessionInfo session) {
        return calls.read("is_alive", session.userId(), () -> store.isAlive(session));
    }

    /** Waits only for what is left of {@code store.timeout}, or for a moment. */
    public <T> CompletableFuture<T> withinDeadline(CompletableFuture<T> answer, long spentMillis) {
        return atMost(Math.max(calls.deadlineMillis() / 40, calls.deadlineMillis() - Math.max(0, spentMillis)), answer);
    }

    /** Whether this node already knows, without asking, that the session has ended. */
    public boolean isKnownDead(SfSessionInfo session) {
        return local != null ? !local.admit(session) : signOuts.contains(session.id()) || cache.isKnownDead(session);
    }

    public CompletableFuture<Void> add(SfSessionInfo session) {
        return calls.write("add", session.userId(), () -> store.add(session));
    }

    public CompletableFuture<Void> renew(SfSessionInfo session) {
        return calls.write("renew", session.userId(), () -> store.renew(session));
    }

    public CompletableFuture<List<SfSessionInfo>> list(String userId) {
        return calls.read("list", userId, () -> store.list(userId));
    }

    public CompletableFuture<Void> remove(String userId, String sessionId) {
        return calls.write("remove", userId, () -> store.remove(userId, sessionId))
                .whenComplete((done, failure) -> markDead(userId, sessionId));
    }

    /**
     * As {@link #remove}, for a browser that will not ask again. If it fails, this node refuses the session and keeps trying.
     *
     * @param endsAt the session's absolute timeout
     * @param recorded is completed once the store has it, however late
     */
    public CompletableFuture<Void> signOut(SfSessionInfo session, long endsAt, CompletableFuture<Void> recorded) {
        return signOuts.signOut(session.userId(), session.id(), endsAt, recorded);
    }

    /** Gives a session another's id. False if it has ended. */
    public CompletableFuture<Boolean> move(SfSessionInfo from, SfSessionInfo to) {
        return calls.as(SfServerDataStore.class)
                .map(atomic -> calls.<Boolean>write("move", from.userId(), () -> atomic.move(from, to.id())))
                .orElseGet(() -> moveInSteps(from, to))
                .whenComplete((moved, failure) -> markDead(from.userId(), from.id()));
    }

    public CompletableFuture<Void> removeAll(String userId) {
        return calls.write("remove_all", userId, () -> store.removeAll(userId))
                .whenComplete((done, failure) -> cache.forget(userId));
    }

    /** Whether the store answers now, and has stopped failing for others. */
    public CompletableFuture<Boolean> isWell() {
        return list("sf-auth-health-check").handle((none, failure) -> failure == null && !calls.isInOutage());
    }

    void stop(@Observes ShutdownEvent stop) {
        signOuts.stop();
    }

    public void forgetEveryone() {
        cache.clear();
    }

    /** For an app's own store, which has no move. The old id is checked once the new one is there, so that a "revoke all" cannot miss both. */
    private CompletableFuture<Boolean> moveInSteps(SfSessionInfo from, SfSessionInfo to) {
        return add(to).thenCompose(added -> ask(from))
                .thenCompose(alive ->
                        remove(from.userId(), alive ? from.id() : to.id()).thenApply(removed -> alive));
    }

    private void markDead(String userId, String sessionId) {
        if (local == null) {
            cache.markDead(userId, sessionId);
        }
    }

    private static <T> CompletableFuture<T> atMost(long millis, CompletableFuture<T> answer) {
        return answer.copy()
                .orTimeout(millis, TimeUnit.MILLISECONDS)
                .exceptionallyCompose(
                        failure -> CompletableFuture.failedFuture(new StoreUnavailableException(failure)));
    }
}
