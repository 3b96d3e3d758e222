package io.quarkiverse.sfauth.runtime.core.session;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an exception that frameworks have wrapped. */
public final class Causes {
    /** A chain may be a circle. */
    private static final int MAX_DEPTH = 16;

    private Causes() {}

    /** The failure, and then its causes. */
    public static Stream<Throwable> of(@Nullable Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_DEPTH);
    }
}
