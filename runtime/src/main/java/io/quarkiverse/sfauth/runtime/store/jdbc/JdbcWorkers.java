package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.smallrye.mutiny.Uni;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;

/**
 * Runs JDBC work on a few threads of our own. A frozen database then cannot use up the app's workers, and a revocation
 * never joins a transaction of the app's that could roll it back.
 */
final class JdbcWorkers {
    private static final int THREADS = 4;
    private static final int MAX_QUEUED = 4096;
    private static final int MAX_ATTEMPTS = 64;

    interface Work<T> {
        T with(Connection connection) throws SQLException;
    }

    private final DataSource dataSource;
    private final JdbcTable table;
    private final long retryNanos;
    private final int networkTimeoutMillis;
    private final ThreadPoolExecutor threads;

    JdbcWorkers(DataSource dataSource, JdbcTable table, Duration storeTimeout) {
        this.dataSource = dataSource;
        this.table = table;
        this.retryNanos = storeTimeout.toNanos() / 2;
        // Long after the caller has given up: it only frees a thread from a connection that will never answer.
        this.networkTimeoutMillis = (int) Math.min(storeTimeout.plusSeconds(10).toMillis(), Integer.MAX_VALUE);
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
    <T> Uni<T> run(Work<T> work) {
        return Uni.createFrom().emitter(emitter -> {
            AtomicBoolean abandoned = new AtomicBoolean();
            emitter.onTermination(() -> abandoned.set(true));
            threads.execute(() -> {
                try {
                    if (!abandoned.get()) {
                        emitter.complete(connected(work, abandoned));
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

    /** After a restart of the database the pool is full of dead connections, and each would cost a user a 503. */
    private <T> T connected(Work<T> work, AtomicBoolean abandoned) throws SQLException {
        long start = System.nanoTime();
        for (int attempt = 1; ; attempt++) {
            try (Connection connection = dataSource.getConnection()) {
                try {
                    return prepared(connection, work);
                } catch (SQLException e) {
                    boolean tooLate = abandoned.get() || System.nanoTime() - start > retryNanos;
                    if (tooLate || attempt == MAX_ATTEMPTS || !isLostConnection(e)) {
                        throw e;
                    }
                }
            }
        }
    }

    /** The standard class for connection errors, and PostgreSQL's for a server that is shutting down. */
    private static boolean isLostConnection(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        return state.startsWith("08") || state.startsWith("57P");
    }

    private <T> T prepared(Connection connection, Work<T> work) throws SQLException {
        int appsTimeout = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, networkTimeoutMillis);
        try {
            // The pool restores this when the connection goes back.
            connection.setAutoCommit(true);
            table.ensure(connection);
            return work.with(connection);
        } finally {
            if (!connection.isClosed()) {
                connection.setNetworkTimeout(Runnable::run, appsTimeout);
            }
        }
    }
}
