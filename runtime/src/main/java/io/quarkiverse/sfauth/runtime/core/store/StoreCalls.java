package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkus.arc.ClientProxy;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Makes each call to the store, ours or the app's. A result comes within {@code store.timeout}, on any thread, and fails only with {@link StoreUnavailableException} or {@link UnfitStoreException}. */
@Singleton
public final class StoreCalls {

    private final SfSessionStore store;
    private final long deadlineMillis;
    private final Event<StoreCall> calls;
    private final Outage outage = new Outage();
    private volatile boolean lastFailed;

    StoreCalls(SfSessionStore store, Settings settings, Event<StoreCall> calls) {
        this.store = store;
        // A tenth is kept back for sending the 503.
        this.deadlineMillis = Math.max(1, settings.store().timeout().toMillis() * 9 / 10);
        this.calls = calls;
    }

    /** The store as one of the interfaces that it may also implement. */
    public <T> Optional<T> as(Class<T> ability) {
        return Optional.of(ClientProxy.unwrap(store))
                .filter(ability::isInstance)
                .map(ability::cast);
    }

    public <T> T require(Class<T> ability, String feature) {
        return as(ability)
                .orElseThrow(() -> new UnfitStoreException(
                        feature + " needs a store that implements " + ability.getName() + ", and "
                                + ClientProxy.unwrap(store).getClass().getName() + " does not",
                        null));
    }

    long deadlineMillis() {
        return deadlineMillis;
    }

    boolean lastFailed() {
        return lastFailed;
    }

    boolean isInOutage() {
        return outage.isOn();
    }

    public <T> CompletableFuture<T> read(String operation, String userId, Supplier<Uni<? extends T>> request) {
        return make(operation, "read " + userId, request);
    }

    /** Apart from reads, since a full store fails a user's writes and answers their look-ups. */
    public <T> CompletableFuture<T> write(String operation, String userId, Supplier<Uni<? extends T>> request) {
        return make(operation, "write " + userId, request);
    }

    private <T> CompletableFuture<T> make(String operation, String subject, Supplier<Uni<? extends T>> request) {
        long start = System.nanoTime();

        CompletableFuture<T> answer = new CompletableFuture<>();
        Cancellable running =
                Uni.createFrom().<T>deferred(request).subscribe().with(answer::complete, answer::completeExceptionally);
        return answer.orTimeout(deadlineMillis, TimeUnit.MILLISECONDS).handle((result, failure) -> {
            calls.fire(new StoreCall(operation, failure == null, System.nanoTime() - start));
            // One of our stores has refused this call alone.
            if (failure instanceof UnfitStoreException || failure instanceof StoreUnavailableException) {
                throw (RuntimeException) failure;
            }
            lastFailed = failure != null;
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
