package io.quarkiverse.sfauth.packaged;

import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;

class H2StoreTest extends JdbcContract {
    @Override
    DataSource database() {
        JdbcDataSource database = new JdbcDataSource();
        database.setURL("jdbc:h2:mem:contract;DB_CLOSE_DELAY=-1");
        return database;
    }
}
