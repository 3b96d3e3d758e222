package io.quarkiverse.sfauth.support.store;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** A server that speaks JDBC. */
public abstract class SqlServer extends StoreServer {
    @Override
    public List<String> appOptions(int through) {
        return List.of("-Dquarkus.datasource.jdbc.url=" + url(through));
    }

    /** Runs a statement with every right, and returns the first value of its result, if it has one. */
    public String ask(String sql) {
        try (Connection connection = DriverManager.getConnection(adminUrl());
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? String.valueOf(statement.getResultSet().getString(1))
                    : "";
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    protected String adminUrl() {
        return url();
    }
}
