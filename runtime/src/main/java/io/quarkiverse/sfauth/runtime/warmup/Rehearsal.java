package io.quarkiverse.sfauth.runtime.warmup;

/**
 * An internal CDI event, fired once on a worker thread when the server listens. Observers set up what they have put off,
 * and send nothing. A request may come first, and some runtimes never listen, so first use must set it up too.
 *
 * @param sessionData whether the app injects {@code SfSession}
 */
public record Rehearsal(boolean sessionData) {}
