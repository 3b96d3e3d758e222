package io.quarkiverse.sfauth.runtime.store.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What differs between databases. */
enum Dialect {
    POSTGRESQL(" WHERE pg_is_in_recovery() OR current_setting('transaction_read_only') = 'on'"),
    /** And MariaDB. Ids are bytes there, because text would compare "Ann" equal to "ann", "Änn" or "Ann ". */
    MYSQL(" FROM DUAL WHERE CAST(@@global.read_only AS CHAR) NOT IN ('0', 'OFF')"
            + " OR CAST(@@global.innodb_read_only AS CHAR) NOT IN ('0', 'OFF')"),
    H2(null),
    STANDARD(null);

    static final int LOCK_WAIT_MILLIS = 250;

    /** Ends a SELECT that has a row only on a server that takes no writes, whose data may therefore be old. */
    final @Nullable String ifStandby;

    Dialect(@Nullable String ifStandby) {
        this.ifStandby = ifStandby;
    }

    static Dialect of(Connection connection) throws SQLException {
        return switch (connection.getMetaData().getDatabaseProductName()) {
            case "PostgreSQL" -> POSTGRESQL;
            case "MySQL", "MariaDB" -> MYSQL;
            case "H2" -> H2;
            default -> STANDARD;
        };
    }

    /** For a connection's life. MySQL counts in seconds. PostgreSQL is told with each statement, for PgBouncer's sake. */
    @Nullable
    String shortLockWaits() {
        return switch (this) {
            case MYSQL -> "SET SESSION innodb_lock_wait_timeout = 1, lock_wait_timeout = 1";
            case H2 -> "SET LOCK_TIMEOUT " + LOCK_WAIT_MILLIS;
            case POSTGRESQL, STANDARD -> null;
        };
    }
}
