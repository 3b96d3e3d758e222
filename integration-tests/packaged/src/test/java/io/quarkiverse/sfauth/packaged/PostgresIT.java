package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.support.PostgresServer;

class PostgresIT extends SharedStoreContract {
    PostgresIT() {
        super(Build.JDBC, new PostgresServer());
    }
}
