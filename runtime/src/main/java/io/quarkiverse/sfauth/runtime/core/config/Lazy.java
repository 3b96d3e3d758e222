package io.quarkiverse.sfauth.runtime.core.config;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made once, when it is first needed. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> make;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> make) {
        this.make = make;
    }

    @Override
    public T get() {
        T known = value;
        return known != null ? known : makeOnce();
    }

    private synchronized T makeOnce() {
        T made = value != null ? value : make.get();
        value = made;
        return made;
    }
}
