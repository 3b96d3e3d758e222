package io.quarkiverse.sfauth.runtime.core.config;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The built-in stores. */
public enum StoreType {
    MEMORY,
    REDIS,
    JDBC;

    public static final String PROPERTY = "store.type";

    /** Null for an empty text. */
    public static @Nullable StoreType parse(String text) {
        return Values.trim(text).isEmpty()
                ? null
                : valueOf(
                        Values.oneOf(PROPERTY, text, "memory", "redis", "jdbc").toUpperCase(Locale.ROOT));
    }

    /** The run's choice, or else the build's. Null if neither has made one. */
    static @Nullable StoreType read(SfAuthConfig.StoreConfig config, BuildFacts build) {
        if (!build.enabled()) {
            return MEMORY;
        }
        StoreType built = parse(build.storeType());
        StoreType wanted = parse(config.type().orElse(build.storeType()));
        if (wanted != null && wanted != MEMORY && wanted != built) {
            throw Values.bad(
                    PROPERTY,
                    "is " + wanted
                            + ", but the app was not built with that store. Set it in application.properties, and build again. Only memory can be chosen at run time",
                    wanted.toString());
        }
        return wanted;
    }

    /** As the setting spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
