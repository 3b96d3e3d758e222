package io.quarkiverse.sfauth.packaged;

class H2StoreTest extends JdbcContract {
    @Override
    String url() {
        return "jdbc:h2:mem:contract;DB_CLOSE_DELAY=-1";
    }
}
