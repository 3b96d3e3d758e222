package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Answers all the look-ups that are waiting with one query, so that the cost of each falls as the load rises. */
final class JdbcBatches<V> {
    private static final int MAX_BATCH = 500;
    /** A query costs the database far more than a further id does, so a batch waits this long after the last one. */
    private static final long GAP_NANOS = 1_000_000;

    interface Query<V> {
        /** What it finds, by id. */
        Map<String, V> of(Sql sql, List<String> ids) throws SQLException;
    }

    private final class Batch implements JdbcAttempts.Work<Map<String, V>> {
        final List<String> ids = new ArrayList<>();
        final CompletableFuture<Map<String, V>> found = new CompletableFuture<>();

        @Override
        public Map<String, V> with(Sql sql) throws SQLException {
            return query.of(sql, flush(this));
        }

        @Override
        public boolean needsNoProbe() {
            return noticesAStandby.getAsBoolean();
        }

        @Override
        public boolean mayWaitForLocks() {
            return true;
        }
    }

    private final JdbcWorkers workers;
    private final Executor threads;
    private final Query<V> query;
    private final BooleanSupplier noticesAStandby;
    private @Nullable Batch pending;
    private volatile long nextDeparture = System.nanoTime();

    JdbcBatches(JdbcWorkers workers, Query<V> query, BooleanSupplier noticesAStandby) {
        this.workers = workers;
        this.threads = workers.newLookUpThreads();
        this.query = query;
        this.noticesAStandby = noticesAStandby;
    }

    Uni<Optional<V>> find(String id) {
        return Uni.createFrom()
                .completionStage(() -> board(id).found.thenApply(found -> Optional.ofNullable(found.get(id))));
    }

    private Batch board(String id) {
        Batch batch;
        synchronized (this) {
            if (pending != null && pending.ids.size() < MAX_BATCH && !pending.found.isDone()) {
                pending.ids.add(id);
                return pending;
            }
            batch = new Batch();
            batch.ids.add(id);
            pending = batch;
        }
        long earliest = nextDeparture;
        workers.runOn(task -> threads.execute(() -> runFrom(earliest, task)), batch)
                .subscribe()
                .with(batch.found::complete, batch.found::completeExceptionally);
        return batch;
    }

    /** Nobody joins once the query is about to start, so no answer is older than its look-up. */
    private synchronized List<String> flush(Batch batch) {
        if (batch.equals(pending)) {
            pending = null;
            nextDeparture = System.nanoTime() + GAP_NANOS;
        }
        return batch.ids;
    }

    /** The thread waits with no connection, and not with a sleep, which JDK 17 rounds up to whole milliseconds. */
    private static void runFrom(long time, Runnable task) {
        for (long left = time - System.nanoTime(); left > 0; left = time - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
        task.run();
    }
}
