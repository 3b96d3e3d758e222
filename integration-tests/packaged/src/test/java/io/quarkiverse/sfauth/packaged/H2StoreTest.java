package io.quarkiverse.sfauth.packaged;

class H2StoreTest extends JdbcContract {
    @Override
    String url() {
        return "jdbc:h2:mem:contract;DB_CLOSE_DELAY=-1";
    }

    /** H2 is for one node, and alters a table by replacing it. */
    @Override
    int nodesThatMayAlterAtOnce() {
        return 1;
    }
}
