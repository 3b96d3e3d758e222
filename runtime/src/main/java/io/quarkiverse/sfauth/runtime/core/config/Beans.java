package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkus.arc.Arc;

/** Finds a bean for code that cannot be injected, such as what the build creates. */
public final class Beans {
    private Beans() {}

    public static <T> T get(Class<T> type) {
        return Arc.requireContainer().select(type).get();
    }
}
