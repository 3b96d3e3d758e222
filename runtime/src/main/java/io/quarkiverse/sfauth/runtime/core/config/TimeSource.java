package io.quarkiverse.sfauth.runtime.core.config;

/**
 * Our clock. It is not a {@code java.time.Clock} bean, so that an app's own clock can neither
 * clash with it nor move it.
 */
public interface TimeSource {
    /** Milliseconds since the epoch. */
    long now();
}
