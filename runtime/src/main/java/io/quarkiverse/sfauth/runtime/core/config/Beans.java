package io.quarkiverse.sfauth.runtime.core.config;

import io.quarkus.arc.Arc;
import java.util.function.Supplier;

/** Finds a bean for code that cannot be injected, such as what the build creates. */
public final class Beans {
    private Beans() {}

    public static <T> T get(Class<T> type) {
        return Arc.requireContainer().select(type).get();
    }

    /** Finds a singleton when it is first needed, since finding one costs more than most calls to it. */
    public static <T> Supplier<T> lazy(Class<T> type) {
        return new Lazy<>(() -> get(type));
    }
}
