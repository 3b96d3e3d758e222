package io.quarkiverse.sfauth.packaged.failover;

import io.quarkiverse.sfauth.packaged.Build;
import io.quarkiverse.sfauth.support.store.Pair;
import java.nio.file.Path;

class StandaloneIT extends OneNameContract {
    @Override
    Pair<?> pair() {
        return Pair.redis();
    }

    @Override
    Path jar() {
        return Build.REDIS.artifact();
    }
}
