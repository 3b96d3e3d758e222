package io.quarkiverse.sfauth.runtime.core.store;

/** An internal CDI event: a call to the store has ended. */
public record StoreCall(String operation, boolean succeeded, long nanos) {}
