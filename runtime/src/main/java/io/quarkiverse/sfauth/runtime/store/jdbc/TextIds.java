package io.quarkiverse.sfauth.runtime.store.jdbc;

import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** In MySQL, a table made from PostgreSQL's DDL would let "Ann" list and end what belongs to "ann". */
final class TextIds {
    private static final Set<Integer> BYTES = Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY);

    private TextIds() {}

    static boolean areIn(Sql sql, String table, String... columns) throws SQLException {
        if (sql.dialect() != Dialect.MYSQL) {
            return false;
        }
        try (Statement statement = sql.connection().createStatement();
                ResultSet none = statement.executeQuery(
                        "SELECT " + String.join(", ", columns) + " FROM " + table + " WHERE 1 = 0")) {
            for (int column = 1; column <= columns.length; column++) {
                if (!BYTES.contains(none.getMetaData().getColumnType(column))) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The cure keeps the bytes, so it would give these rows to another user id. */
    static String notUtf8(String table) {
        return " FROM " + table + " WHERE CAST(user_id AS BINARY) <> CAST(CONVERT(user_id USING utf8mb4) AS BINARY)";
    }

    static boolean areAllUtf8(Sql sql, String table) throws SQLException {
        AtomicBoolean all = new AtomicBoolean(true);
        sql.query("SELECT 1" + notUtf8(table) + " LIMIT 1", row -> all.set(false));
        return all.get();
    }

    static String cure(String table, String... columns) {
        return Stream.of(columns)
                .map(column ->
                        " MODIFY " + column + " VARBINARY(" + (column.equals("user_id") ? 1024 : 64) + ") NOT NULL")
                .collect(joining(",", "ALTER TABLE " + table, ""));
    }

    static String complaint(String table, String cure) {
        return "The ids in " + table + " are text, which does not compare exactly. Run: " + cure;
    }
}
