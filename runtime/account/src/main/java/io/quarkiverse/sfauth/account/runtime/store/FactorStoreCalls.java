package io.quarkiverse.sfauth.account.runtime.store;

import io.quarkiverse.sfauth.account.SfFactorStore;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Calls the store on a few threads of our own, with a time limit. A frozen database then holds no thread of the app's
 * for long, and no write joins a transaction that could roll it back.
 */
@Singleton
public final class FactorStoreCalls {
    private static final Logger LOG = Logger.getLogger(FactorStoreCalls.class);
    private static final int THREADS = 4;
    private static final int MAX_QUEUED = 1024;
    private static final int TIMEOUT_SECONDS = 5;

    private final Instance<SfFactorStore> stores;
    private final ThreadPoolExecutor threads;
    private final AtomicBoolean down = new AtomicBoolean();
    private @Nullable SfFactorStore store;

    FactorStoreCalls(Instance<SfFactorStore> stores) {
        this.stores = stores;
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        this.threads = new ThreadPoolExecutor(
                THREADS, THREADS, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MAX_QUEUED), task -> {
                    Thread thread = new Thread(task, "sf-auth-factors");
                    thread.setDaemon(true);
                    thread.setContextClassLoader(loader);
                    return thread;
                });
    }

    /** Throws if the app has no usable store. An app whose sign-in is switched off never asks. */
    public synchronized SfFactorStore store() {
        if (store == null) {
            store = stores.get();
        }
        return store;
    }

    /** Every failure is a {@link StoreUnavailableException}. */
    public <T> CompletableFuture<T> call(Function<SfFactorStore, T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        try {
            threads.execute(() -> run(work, result));
        } catch (RejectedExecutionException full) {
            result.completeExceptionally(full);
        }
        return result.orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).handle((value, failure) -> {
            boolean wasDown = down.getAndSet(failure != null);
            if (failure == null) {
                return value;
            }
            if (!wasDown) {
                LOG.error("The factor store has failed. Nobody who depends on it gets in until it answers", failure);
            }
            throw new StoreUnavailableException(failure);
        });
    }

    private <T> void run(Function<SfFactorStore, T> work, CompletableFuture<T> result) {
        if (result.isDone()) {
            return;
        }
        ManagedContext scope = Arc.requireContainer().requestContext();
        scope.activate();
        try {
            result.complete(work.apply(store()));
        } catch (RuntimeException | Error failure) {
            result.completeExceptionally(failure);
        } finally {
            scope.terminate();
        }
    }

    @PreDestroy
    void close() {
        threads.shutdownNow();
    }
}
