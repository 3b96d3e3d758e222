package io.quarkiverse.sfauth.runtime.warmup;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made once, on first use. If that fails, the next use tries again. */
public final class Lazy<T> {
    private final Supplier<T> maker;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    public T get() {
        T made = value;
        return made != null ? made : make();
    }

    public boolean isMade() {
        return value != null;
    }

    private synchronized T make() {
        T made = value;
        if (made == null) {
            made = maker.get();
            value = made;
        }
        return made;
    }
}
