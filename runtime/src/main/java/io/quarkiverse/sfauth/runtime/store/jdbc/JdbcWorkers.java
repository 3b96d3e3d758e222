package io.quarkiverse.sfauth.runtime.store.jdbc;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;

/**
 * Runs JDBC work on a few threads of our own. A frozen database then cannot use up the app's workers, and a revocation
 * never joins a transaction of the app's that could roll it back.
 *
 * <p>No user can take the threads that others need. Look-ups have their own, a user's other calls run one at a time,
 * and users who have just met a lock share one thread.
 */
final class JdbcWorkers {
    private static final int LOOK_UP_THREADS = 2;
    private static final int SHARED_THREADS = 4;
    /** With those for sessions' and tokens' look-ups, for blocked users, and for the background. */
    static final int THREADS = SHARED_THREADS + 2 * LOOK_UP_THREADS + 2;

    private static final int MAX_QUEUED = 4096;
    private static final long WARN_EVERY_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final JdbcAttempts attempts;
    private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final List<ThreadPoolExecutor> pools = new CopyOnWriteArrayList<>();
    private final Executor shared = threads(SHARED_THREADS);
    private final Executor forBlockedUsers = threads(1);
    private final Executor background = threads(1);
    private final UserQueues queues = new UserQueues();
    private final Cache<String, SQLException> blockedBy;
    private final AtomicLong nextWarning = new AtomicLong(System.nanoTime());
    /** Just before the caller's own deadline, which would count as an outage. */
    private final Duration patience;

    JdbcWorkers(JdbcAttempts attempts, Duration timeout) {
        this.attempts = attempts;
        this.patience = timeout.multipliedBy(4).dividedBy(5);
        this.blockedBy = Caffeine.newBuilder()
                .maximumSize(MAX_QUEUED)
                .expireAfterWrite(timeout.multipliedBy(3))
                .executor(Runnable::run)
                .build();
    }

    /** After the user's earlier calls. Work whose caller has given up before its turn is skipped. */
    <T> Uni<T> run(String userId, JdbcAttempts.Work<T> work) {
        return Uni.createFrom().emitter(caller -> new UserCall<>(userId, work, caller).submit());
    }

    /** For work that no request waits for. */
    <T> Uni<T> inBackground(JdbcAttempts.Work<T> work) {
        return runOn(background, work);
    }

    /** The same, where a failure is no outage. */
    <T> Uni<T> ifPossible(JdbcAttempts.Work<T> work) {
        return inBackground(work).ifNoItem().after(patience).fail().onFailure().transform(this::failureOfOneCall);
    }

    Executor newLookUpThreads() {
        return threads(LOOK_UP_THREADS);
    }

    <T> Uni<T> runOn(Executor threads, JdbcAttempts.Work<T> work) {
        return Uni.createFrom().emitter(caller -> {
            AtomicBoolean abandoned = new AtomicBoolean();
            caller.onTermination(() -> abandoned.set(true));
            threads.execute(() -> {
                try {
                    if (!abandoned.get()) {
                        caller.complete(attempts.run(work, abandoned::get));
                    }
                } catch (SQLException | RuntimeException e) {
                    caller.fail(e);
                }
            });
        });
    }

    void close() {
        pools.forEach(ThreadPoolExecutor::shutdownNow);
    }

    /** A thread starts on first use. */
    private Executor threads(int count) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                count, count, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MAX_QUEUED), task -> {
                    Thread thread = new Thread(task, "sf-auth-jdbc");
                    thread.setDaemon(true);
                    thread.setContextClassLoader(loader);
                    return thread;
                });
        pools.add(pool);
        return pool;
    }

    /** It starts no outage, so nothing else would log it. */
    private StoreUnavailableException failureOfOneCall(Throwable cause) {
        long due = nextWarning.get();
        if (System.nanoTime() - due >= 0 && nextWarning.compareAndSet(due, System.nanoTime() + WARN_EVERY_NANOS)) {
            // On one line, since a database's message may quote a user's id.
            Logger.getLogger(JdbcStore.class)
                    .warnf(
                            "A call to the session store failed for one user. This is logged once a minute at most: %s",
                            cause.toString().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
        }
        return new StoreUnavailableException(cause);
    }

    private final class UserCall<T> implements UserQueues.Call {
        private final String userId;
        private final JdbcAttempts.Work<T> work;
        private final UniEmitter<? super T> caller;
        private volatile boolean over;

        UserCall(String userId, JdbcAttempts.Work<T> work, UniEmitter<? super T> caller) {
            this.userId = userId;
            this.work = work;
            this.caller = caller;
        }

        @SuppressWarnings("FutureReturnValueIgnored") // Only a timer.
        void submit() {
            int ahead = queues.join(userId, this);
            if (ahead == UserQueues.FULL) {
                caller.fail(tooManyCalls());
                return;
            }
            CompletableFuture<Boolean> late = new CompletableFuture<>();
            late.completeOnTimeout(true, patience.toMillis(), TimeUnit.MILLISECONDS)
                    .thenAccept(isLate -> {
                        SQLException lock = blockedBy.getIfPresent(userId);
                        if (isLate && (lock != null || ahead > 0)) {
                            fail(lock != null ? failureOfOneCall(lock) : tooManyCalls());
                        }
                    });
            // A statement that meets a silent network must not hold up the user's next call after its own caller has
            // left.
            caller.onTermination(() -> {
                late.complete(false);
                leave();
            });
            if (ahead == 0) {
                start();
            }
        }

        @Override
        public void start() {
            boolean blocked = blockedBy.getIfPresent(userId) != null;
            try {
                (blocked ? forBlockedUsers : shared).execute(this::run);
            } catch (RejectedExecutionException full) {
                fail(blocked ? failureOfOneCall(full) : full);
            }
        }

        private void run() {
            if (over) {
                return;
            }
            try {
                T result = attempts.run(work, () -> over);
                leave();
                caller.complete(result);
            } catch (SQLException e) {
                Fault fault = attempts.faultOf(e);
                if (fault == Fault.LOCKED) {
                    blockedBy.put(userId, e);
                    queues.toTheBack(userId, this);
                } else {
                    fail(fault == Fault.BAD_VALUE ? failureOfOneCall(e) : e);
                }
            } catch (RuntimeException e) {
                fail(e);
            }
        }

        private StoreUnavailableException tooManyCalls() {
            return failureOfOneCall(new RejectedExecutionException("Too many of the user's calls are waiting"));
        }

        private void fail(Throwable cause) {
            leave();
            caller.fail(cause);
        }

        private void leave() {
            over = true;
            queues.leave(userId, this);
        }
    }
}
