package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkus.runtime.configuration.MemorySize;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.math.BigInteger;

/** Who may have values, and how many bytes of them in the store. */
@Singleton
public record DataSettings(boolean guestData, int serverDataBytes) {

    @Inject
    public DataSettings(DataConfig config) {
        this(
                config.session().guestData(),
                serverDataBytes(config.session().serverData().maxSize()));
    }

    private static int serverDataBytes(MemorySize size) {
        // Each read or write carries all of it, and MariaDB's packets end there.
        if (size.asBigInteger().signum() <= 0 || size.asBigInteger().compareTo(BigInteger.valueOf(16 << 20)) > 0) {
            throw Values.bad("session.server-data.max-size", "must lie between 1 and 16M", "1M");
        }
        return (int) size.asLongValue();
    }
}
