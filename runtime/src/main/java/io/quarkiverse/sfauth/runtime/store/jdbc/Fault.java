package io.quarkiverse.sfauth.runtime.store.jdbc;

import java.net.SocketTimeoutException;
import java.sql.SQLException;
import java.util.Set;
import java.util.stream.Stream;

/** What a failed statement means for the next try. */
enum Fault {
    /** No answer. The pool's other connections have probably been forgotten too. */
    SILENCE,
    /** The server takes no writes. A new connection may lead to its successor. */
    STANDBY,
    /** A closed connection, a deadlock or a serialization failure. */
    PASSING,
    /** Another transaction holds a lock that the statement needs. */
    LOCKED,
    /** A table or a column is not there. */
    MISSING,
    /** The server cannot take one of the statement's values. */
    BAD_VALUE,
    LASTING;

    private static final String READ_ONLY_STATE = "25006";
    private static final Set<Integer> MYSQL_READ_ONLY = Set.of(1290, 1836, 1874);
    /** PostgreSQL's and H2's. */
    private static final Set<String> LOCK_TIMEOUT_STATES = Set.of("55P03", "HYT00");

    private static final int MYSQL_LOCK_TIMEOUT = 1205;
    private static final Set<String> MISSING_STATES = Set.of("42P01", "42703", "42S02", "42S03", "42S04", "42S22");
    /** Under snapshot isolation. */
    private static final int RECORD_CHANGED = 1020;

    private static final int CONNECTION_KILLED = 1927;

    private static final Set<Integer> MARIADB_PASSING = Set.of(RECORD_CHANGED, CONNECTION_KILLED);

    static SQLException standby() {
        return new SQLException("The database is read-only or a standby, and not the primary", READ_ONLY_STATE);
    }

    /** Whether the server has said that it undid the statement. 40003 means that it does not know. */
    static boolean isRollback(SQLException failure) {
        return "40001".equals(failure.getSQLState())
                || "40P01".equals(failure.getSQLState())
                || failure.getErrorCode() == RECORD_CHANGED
                || isLockTimeout(failure)
                || isMissing(failure);
    }

    static boolean isLockTimeout(SQLException failure) {
        return LOCK_TIMEOUT_STATES.contains(String.valueOf(failure.getSQLState()))
                || failure.getErrorCode() == MYSQL_LOCK_TIMEOUT;
    }

    private static boolean isMissing(SQLException failure) {
        return MISSING_STATES.contains(String.valueOf(failure.getSQLState()));
    }

    static boolean isHangUp(SQLException failure) {
        return String.valueOf(failure.getSQLState()).startsWith("08");
    }

    /** How MySQL, MariaDB and their drivers answer a statement that is past {@code max_allowed_packet}. */
    static boolean mayBeTooLarge(SQLException failure) {
        return isHangUp(failure) || String.valueOf(failure.getMessage()).contains("max_allowed_packet");
    }

    /** A duplicate key, or a missing parent row. */
    static boolean isConstraint(SQLException failure) {
        return String.valueOf(failure.getSQLState()).startsWith("23");
    }

    static Fault of(SQLException failure, Dialect dialect) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SocketTimeoutException) {
                return SILENCE;
            }
        }
        String state = String.valueOf(failure.getSQLState());
        int code = dialect == Dialect.MYSQL ? failure.getErrorCode() : 0;
        if (state.equals(READ_ONLY_STATE) || MYSQL_READ_ONLY.contains(code)) {
            return STANDBY;
        }
        if (isLockTimeout(failure)) {
            return LOCKED;
        }
        if (isMissing(failure)) {
            return MISSING;
        }
        // The classes of data exceptions and of exceeded limits.
        if (state.startsWith("22") || state.startsWith("54")) {
            return BAD_VALUE;
        }
        // 57P is PostgreSQL's class for a server that is shutting down.
        boolean passing = Stream.of("08", "40", "57P").anyMatch(state::startsWith) || MARIADB_PASSING.contains(code);
        return passing ? PASSING : LASTING;
    }
}
