package io.quarkiverse.sfauth.runtime.store;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.StoreSettings;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one way to the store, ours or the app's. Every result comes within {@code store.timeout}, on any thread, and
 * fails only with {@link StoreUnavailableException}.
 */
@Singleton
public final class SessionRegistry {

    private static final CompletableFuture<Boolean> ALIVE = CompletableFuture.completedFuture(true);
    private static final CompletableFuture<Boolean> DEAD = CompletableFuture.completedFuture(false);

    /** During an outage a request waits only this long, so that public pages stay quick. Its look-up goes on. */
    private static final long PATIENCE_IN_OUTAGE_MILLIS = 250;

    private final SfSessionStore store;
    private final @Nullable LocalStore local;
    private final NearCache cache;
    private final long deadlineMillis;
    private final Consumer<StoreCall> calls;
    private final Outage outage = new Outage();
    private volatile boolean lastCallFailed;

    @Inject
    SessionRegistry(SfSessionStore store, Settings settings, Event<StoreCall> calls) {
        this(store, settings.store(), calls::fire);
    }

    SessionRegistry(SfSessionStore store, StoreSettings settings, Consumer<StoreCall> calls) {
        this.store = store;
        this.local = store instanceof LocalStore inProcess ? inProcess : null;
        this.cache = new NearCache(
                settings.cacheTtl().toMillis(),
                session -> call("is_alive", session.userId(), () -> store.isAlive(session)));
        // A tenth is kept back for sending the 503.
        this.deadlineMillis = Math.max(1, settings.timeout().toMillis() * 9 / 10);
        this.calls = calls;
    }

    public CompletableFuture<Boolean> isAlive(SfSessionInfo session, long now) {
        if (local != null) {
            return local.admit(session) ? ALIVE : DEAD;
        }
        CompletableFuture<Boolean> answer = cache.isAlive(session, now);
        if (answer.isDone() || !lastCallFailed) {
            return answer;
        }
        return atMost(PATIENCE_IN_OUTAGE_MILLIS, answer);
    }

    /** Waits only for what is left of {@code store.timeout}, or for a moment. */
    public <T> CompletableFuture<T> withinDeadline(CompletableFuture<T> answer, long spentMillis) {
        return atMost(Math.max(deadlineMillis / 40, deadlineMillis - Math.max(0, spentMillis)), answer);
    }

    /** Whether this node already knows, without asking, that the session has ended. */
    public boolean isKnownDead(SfSessionInfo session) {
        return local != null ? !local.admit(session) : cache.isKnownDead(session);
    }

    public CompletableFuture<Void> add(SfSessionInfo session) {
        return call("add", session.userId(), () -> store.add(session));
    }

    public CompletableFuture<Void> renew(SfSessionInfo session) {
        return call("renew", session.userId(), () -> store.renew(session));
    }

    public CompletableFuture<List<SfSessionInfo>> list(String userId) {
        return call("list", userId, () -> store.list(userId));
    }

    public CompletableFuture<Void> remove(String userId, String sessionId) {
        return call("remove", userId, () -> store.remove(userId, sessionId)).whenComplete((done, failure) -> {
            if (local == null) {
                cache.markDead(userId, sessionId);
            }
        });
    }

    public CompletableFuture<Void> removeAll(String userId) {
        return call("remove_all", userId, () -> store.removeAll(userId))
                .whenComplete((done, failure) -> cache.forget(userId));
    }

    /** Whether the store answers now, and has stopped failing for others. */
    public CompletableFuture<Boolean> isWell() {
        return list("sf-auth-health-check").handle((none, failure) -> failure == null && !outage.isOn());
    }

    private static <T> CompletableFuture<T> atMost(long millis, CompletableFuture<T> answer) {
        return answer.copy()
                .orTimeout(millis, TimeUnit.MILLISECONDS)
                .exceptionallyCompose(
                        failure -> CompletableFuture.failedFuture(new StoreUnavailableException(failure)));
    }

    private <T> CompletableFuture<T> call(String operation, String userId, Supplier<Uni<? extends T>> request) {
        long start = System.nanoTime();
        // A full store fails a user's writes and answers their look-ups.
        String subject = (operation.equals("is_alive") || operation.equals("list") ? "read " : "write ") + userId;
        CompletableFuture<T> answer = new CompletableFuture<>();
        Cancellable running =
                Uni.createFrom().<T>deferred(request).subscribe().with(answer::complete, answer::completeExceptionally);
        return answer.orTimeout(deadlineMillis, TimeUnit.MILLISECONDS).handle((result, failure) -> {
            calls.accept(new StoreCall(operation, failure == null, System.nanoTime() - start));
            lastCallFailed = failure != null;
            if (failure != null) {
                outage.failed(subject, start, failure);
                running.cancel();
                throw new StoreUnavailableException(failure);
            }
            outage.succeeded(subject);
            return result;
        });
    }
}
