package io.quarkiverse.sfauth.support.store;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;

/** A server that speaks JDBC. */
public abstract class SqlServer extends StoreServer {
    @Override
    public List<String> appOptions(int through) {
        return List.of("-Dquarkus.datasource.jdbc.url=" + url(through));
    }

    /** Runs a statement with every right, and returns the first value of its result, if it has one. */
    public String ask(String sql) {
        try (Connection connection = driverOf(adminUrl()).connect(adminUrl(), new Properties());
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? String.valueOf(statement.getResultSet().getString(1))
                    : "";
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Not through {@code DriverManager}, which looks for drivers once, in the class loader of whichever Quarkus test ran first. */
    public static Driver driverOf(String url) throws SQLException {
        for (Driver driver : ServiceLoader.load(Driver.class, SqlServer.class.getClassLoader())) {
            if (driver.acceptsURL(url)) {
                return driver;
            }
        }
        throw new SQLException("No driver takes " + url);
    }

    protected String adminUrl() {
        return url();
    }
}
