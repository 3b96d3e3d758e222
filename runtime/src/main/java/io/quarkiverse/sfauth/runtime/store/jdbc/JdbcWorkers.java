package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.smallrye.mutiny.Uni;
import java.sql.SQLException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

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
        return Uni.createFrom().emitter(emitter -> {
            AtomicBoolean abandoned = new AtomicBoolean();
            emitter.onTermination(() -> abandoned.set(true));
            threads.execute(() -> {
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
}
