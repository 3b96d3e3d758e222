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
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The one way to the store, ours or the app's. Every result comes within {@code store.timeout}, on any thread, and
 * fails only with {@link StoreUnavailableException}.
 */
@Singleton
public final class SessionRegistry {
    private static final Logger LOG = Logger.getLogger(SessionRegistry.class);
    private static final CompletableFuture<Boolean> ALIVE = CompletableFuture.completedFuture(true);
    private static final CompletableFuture<Boolean> DEAD = CompletableFuture.completedFuture(false);

    /** During an outage a request waits only this long, so that public pages stay quick. Its look-up goes on. */
    private static final long PATIENCE_IN_OUTAGE_MILLIS = 250;

    private final SfSessionStore store;
    private final @Nullable LocalStore local;
    private final NearCache cache;
    private final long deadlineMillis;
    private final Consumer<StoreCall> calls;
    private final AtomicBoolean outage = new AtomicBoolean();

    @Inject
    SessionRegistry(SfSessionStore store, Settings settings, Event<StoreCall> calls) {
        this(store, settings.store(), calls::fire);
    }

    SessionRegistry(SfSessionStore store, StoreSettings settings, Consumer<StoreCall> calls) {
        this.store = store;
        this.local = store instanceof LocalStore inProcess ? inProcess : null;
        this.cache = new NearCache(
                settings.cacheTtl().toMillis(), session -> call("is_alive", () -> store.isAlive(session)));
        // A tenth is kept back for sending the 503.
        this.deadlineMillis = Math.max(1, settings.timeout().toMillis() * 9 / 10);
        this.calls = calls;
    }

    public CompletableFuture<Boolean> isAlive(SfSessionInfo session, long now) {
        if (local != null) {
            return local.admit(session) ? ALIVE : DEAD;
        }
        CompletableFuture<Boolean> answer = cache.isAlive(session, now);
        if (answer.isDone() || !outage.get()) {
            return answer;
        }
        return answer.copy()
                .orTimeout(PATIENCE_IN_OUTAGE_MILLIS, TimeUnit.MILLISECONDS)
                .exceptionallyCompose(
                        failure -> CompletableFuture.failedFuture(new StoreUnavailableException(failure)));
    }

    /** Whether this node already knows, without asking, that the session has ended. */
    public boolean isKnownDead(SfSessionInfo session) {
        return local != null ? !local.admit(session) : cache.isKnownDead(session);
    }

    public CompletableFuture<Void> add(SfSessionInfo session) {
        return call("add", () -> store.add(session));
    }

    public CompletableFuture<Void> renew(SfSessionInfo session) {
        return call("renew", () -> store.renew(session));
    }

    public CompletableFuture<List<SfSessionInfo>> list(String userId) {
        return call("list", () -> store.list(userId));
    }

    public CompletableFuture<Void> remove(String userId, String sessionId) {
        return call("remove", () -> store.remove(userId, sessionId)).whenComplete((done, failure) -> {
            if (local == null) {
                cache.markDead(userId, sessionId);
            }
        });
    }

    public CompletableFuture<Void> removeAll(String userId) {
        return call("remove_all", () -> store.removeAll(userId)).whenComplete((done, failure) -> cache.forget(userId));
    }

    private <T> CompletableFuture<T> call(String operation, Supplier<Uni<? extends T>> request) {
        long start = System.nanoTime();
        CompletableFuture<T> answer = new CompletableFuture<>();
        Cancellable running =
                Uni.createFrom().<T>deferred(request).subscribe().with(answer::complete, answer::completeExceptionally);
        return answer.orTimeout(deadlineMillis, TimeUnit.MILLISECONDS).handle((result, failure) -> {
            calls.accept(new StoreCall(operation, failure == null, System.nanoTime() - start));
            logChange(failure);
            if (failure != null) {
                running.cancel();
                throw new StoreUnavailableException(failure);
            }
            return result;
        });
    }

    /** One line for each outage, not one for each request. */
    private void logChange(@Nullable Throwable failure) {
        boolean down = failure != null;
        if (outage.compareAndSet(!down, down)) {
            if (down) {
                LOG.errorf(
                        "The session store is unavailable; protected requests get 503 until it is back: %s", failure);
            } else {
                LOG.info("The session store is back");
            }
        }
    }
}
