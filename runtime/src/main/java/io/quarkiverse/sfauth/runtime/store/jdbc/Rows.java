package io.quarkiverse.sfauth.runtime.store.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Changes the rows of a table that meet a condition. InnoDB locks each row that a write looks at, also a neighbour's in
 * an index, and would wait for another user's lock. So there the rows are found first, and then changed by their keys.
 */
record Rows(String table, String key) {
    private static final int AT_ONCE = 500;

    /** Gives the number of rows. */
    int delete(Sql sql, String where, Object... values) throws SQLException {
        if (sql.dialect() != Dialect.MYSQL) {
            return sql.update("DELETE FROM " + table + " WHERE " + where, values);
        }
        int deleted = 0;
        List<String> keys;
        do {
            keys = keys(sql, where + " LIMIT " + AT_ONCE, values);
            if (!keys.isEmpty()) {
                // The condition again, since a row may have changed meanwhile.
                deleted += sql.update(
                        "DELETE t FROM " + table + " t FORCE INDEX (PRIMARY) WHERE " + key + sql.among(keys) + " AND "
                                + where,
                        both(sql.valuesOf(keys), values));
            }
        } while (keys.size() == AT_ONCE);
        return deleted;
    }

    /** Sets a column in each of the user's rows, and gives their number. */
    int set(Sql sql, String userId, String column, long value) throws SQLException {
        Sql.Id user = new Sql.Id(userId);
        if (sql.dialect() != Dialect.MYSQL) {
            return sql.update("UPDATE " + table + " SET " + column + " = ? WHERE user_id = ?", value, user);
        }
        List<String> keys = keys(sql, "user_id = ?", user);
        for (int from = 0; from < keys.size(); from += AT_ONCE) {
            List<String> some = keys.subList(from, Math.min(keys.size(), from + AT_ONCE));
            sql.update(
                    "UPDATE " + table + " FORCE INDEX (PRIMARY) SET " + column + " = ? WHERE " + key + sql.among(some),
                    both(new Object[] {value}, sql.valuesOf(some)));
        }
        return keys.size();
    }

    private List<String> keys(Sql sql, String where, Object... values) throws SQLException {
        List<String> keys = new ArrayList<>();
        sql.query("SELECT " + key + " FROM " + table + " WHERE " + where, row -> keys.add(sql.id(row, 1)), values);
        return keys;
    }

    private static Object[] both(Object[] first, Object[] second) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
