package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.store.MySqlServer;

class MySqlStoreTest extends MariaDbStoreTest {
    @Override
    MySqlServer server() {
        return MySqlServer.mySql();
    }
}
