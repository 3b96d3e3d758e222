package io.quarkiverse.sfauth.packaged.failover;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.support.store.Pair;
import java.nio.file.Path;

class PostgresPairIT extends OneNameContract {
    @Override
    Pair<?> pair() {
        return Pair.postgres();
    }

    @Override
    Path jar() {
        return Build.JDBC.artifact();
    }
}
