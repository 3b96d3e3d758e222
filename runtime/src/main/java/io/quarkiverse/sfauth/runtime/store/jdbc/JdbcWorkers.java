package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs JDBC work on a few threads of our own. A frozen database then cannot use up the app's workers, and a revocation
 * never joins a transaction of the app's that could roll it back.
 */
final class JdbcWorkers {
    private static final int THREADS = 4;
    private static final int MAX_QUEUED = 4096;

    private final JdbcAttempts attempts;
    private final ThreadPoolExecutor threads;

    JdbcWorkers(JdbcAttempts attempts) {
        this.attempts = attempts;
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        this.threads = new ThreadPoolExecutor(
                THREADS, THREADS, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MAX_QUEUED), task -> {
                    Thread thread = new Thread(task, "sf-auth-jdbc");
                    thread.setDaemon(true);
                    thread.setContextClassLoader(loader);
                    return thread;
                });
    }

    /** Work whose caller has given up before its turn is skipped. */
    <T> Uni<T> run(JdbcAttempts.Work<T> work) {
        return runFrom(System.nanoTime(), work);
    }

    /** Not before that {@link System#nanoTime}, which must be near: a thread waits for it, though with no connection. */
    <T> Uni<T> runFrom(long earliest, JdbcAttempts.Work<T> work) {
        return Uni.createFrom().emitter(emitter -> {
            AtomicBoolean abandoned = new AtomicBoolean();
            emitter.onTermination(() -> abandoned.set(true));
            threads.execute(() -> {
                waitUntil(earliest);
                try {
                    if (!abandoned.get()) {
                        emitter.complete(attempts.run(work, abandoned::get));
                    }
                } catch (SQLException | RuntimeException e) {
                    emitter.fail(e);
                }
            });
        });
    }

    void close() {
        threads.shutdownNow();
    }

    /** Not with a sleep, which JDK 17 rounds up to whole milliseconds. */
    private static void waitUntil(long time) {
        for (long left = time - System.nanoTime(); left > 0; left = time - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }
}
