package io.quarkiverse.sfauth.runtime.store.jdbc;

import io.agroal.api.AgroalDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Gets work done on a connection that leads to the primary, with as many tries as {@code store.timeout} allows.
 *
 * <p>A connection's first statement has only a short time, and is one that is safe to abandon: a probe, or a look-up.
 * What follows a probe may take long, since it waits for the server and not for the network, and the server would go on
 * after we had hung up.
 */
final class JdbcAttempts {
    private static final int MAX_ATTEMPTS = 64;
    /** By then, a table that we may make has been made again. */
    private static final int MAX_MISSING = 3;

    private static final long FLUSH_GAP_MILLIS = 500;
    /** Agroal flushes on a thread of its own. */
    private static final long AFTER_FLUSH_MILLIS = 40;

    interface Work<T> {
        T with(Sql sql) throws SQLException;

        /** It changes nothing, and notices a standby by itself. */
        default boolean needsNoProbe() {
            return false;
        }

        /** It has threads of its own, so nobody else waits while it does. */
        default boolean mayWaitForLocks() {
            return false;
        }
    }

    private final DataSource dataSource;
    private final JdbcTable table;
    private final long timeoutMillis;
    private volatile long patienceMillis;
    private volatile boolean suspect = true;
    private volatile @Nullable Dialect dialect;
    private long flushedAt = now() - FLUSH_GAP_MILLIS;

    JdbcAttempts(DataSource dataSource, JdbcTable table, Duration timeout) {
        this.dataSource = dataSource;
        this.table = table;
        this.timeoutMillis = Math.max(3, Math.min(timeout.toMillis(), Integer.MAX_VALUE / 2));
        this.patienceMillis = timeoutMillis / 3;
    }

    <T> T run(Work<T> work, BooleanSupplier abandoned) throws SQLException {
        long lastTry = now() + timeoutMillis * 3 / 4;
        int missing = 0;
        for (int attempt = 1; ; attempt++) {
            long patience = patienceMillis;
            // Agroal has itself tried twice when it cannot connect.
            Connection connection = dataSource.getConnection();
            try (connection) {
                return attempt(connection, work, patience, abandoned);
            } catch (SQLException e) {
                Fault fault = faultOf(e);
                if (fault == Fault.SILENCE) {
                    suspect = true;
                    // The server may only be slow.
                    patienceMillis = Math.min(timeoutMillis, patience * 2);
                }
                if (fault == Fault.SILENCE || fault == Fault.STANDBY) {
                    flush();
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(AFTER_FLUSH_MILLIS));
                }
                if (fault == Fault.MISSING) {
                    table.forget();
                    missing++;
                }
                boolean hopeless = switch (fault) {
                    case SILENCE, STANDBY, PASSING -> false;
                    case LOCKED -> !work.mayWaitForLocks();
                    case MISSING -> missing == MAX_MISSING;
                    case BAD_VALUE, LASTING -> true;
                };
                if (hopeless || attempt == MAX_ATTEMPTS || abandoned.getAsBoolean() || now() > lastTry) {
                    throw e;
                }
            }
        }
    }

    Fault faultOf(SQLException failure) {
        return Fault.of(failure, Objects.requireNonNullElse(dialect, Dialect.STANDARD));
    }

    private <T> T attempt(Connection connection, Work<T> work, long patience, BooleanSupplier abandoned)
            throws SQLException {
        int appsTimeout = connection.getNetworkTimeout();
        try {
            connection.setNetworkTimeout(Runnable::run, (int) patience);
            Sql sql = open(connection);
            if (sql.dialect().ifStandby != null) {
                long start = now();
                if (work.needsNoProbe() && !suspect && table.isReady()) {
                    T result = work.with(sql);
                    answeredSince(start);
                    return result;
                }
                sql.query("SELECT 1" + sql.dialect().ifStandby, row -> {
                    throw Fault.standby();
                });
                answeredSince(start);
            }
            connection.setNetworkTimeout(Runnable::run, (int) timeoutMillis + 10_000);
            table.ensure(sql);
            // A "revoke all" that ran late would end sessions that began after it.
            if (abandoned.getAsBoolean()) {
                throw new SQLException("The caller has given up");
            }
            T result = work.with(sql);
            suspect = false;
            return result;
        } finally {
            if (!connection.isClosed()) {
                connection.setNetworkTimeout(Runnable::run, appsTimeout);
            }
        }
    }

    private Sql open(Connection connection) throws SQLException {
        // The pool restores this when the connection goes back.
        if (!connection.getAutoCommit()) {
            connection.setAutoCommit(true);
        }
        Dialect known = dialect;
        if (known == null) {
            known = Dialect.of(connection);
            dialect = known;
        }
        return new Sql(connection, known);
    }

    private void answeredSince(long start) {
        patienceMillis = Math.min(timeoutMillis, Math.max(timeoutMillis / 3, (now() - start) * 2));
    }

    /** Closes idle connections now, and the others when they come back. */
    private synchronized void flush() {
        if (now() - flushedAt >= FLUSH_GAP_MILLIS && dataSource instanceof AgroalDataSource pool) {
            flushedAt = now();
            pool.flush(AgroalDataSource.FlushMode.GRACEFUL);
        }
    }

    private static long now() {
        return System.nanoTime() / 1_000_000;
    }
}
