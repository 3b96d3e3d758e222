package io.quarkiverse.sfauth.runtime.store.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What differs between databases. */
enum Dialect {
    POSTGRESQL(" WHERE pg_is_in_recovery() OR current_setting('transaction_read_only') = 'on'"),
    /** And MariaDB. Ids are bytes there, because text would compare "Ann" equal to "ann", "Änn" or "Ann ". */
    MYSQL(" FROM DUAL WHERE CAST(@@global.read_only AS CHAR) NOT IN ('0', 'OFF')"),
    STANDARD(null);

    /** Ends a SELECT that has a row only on a server that takes no writes, whose data may therefore be old. */
    final @Nullable String ifStandby;

    Dialect(@Nullable String ifStandby) {
        this.ifStandby = ifStandby;
    }

    static Dialect of(Connection connection) throws SQLException {
        return switch (connection.getMetaData().getDatabaseProductName()) {
            case "PostgreSQL" -> POSTGRESQL;
            case "MySQL", "MariaDB" -> MYSQL;
            default -> STANDARD;
        };
    }
}
