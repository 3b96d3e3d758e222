package io.quarkiverse.sfauth.runtime.core.store;

import org.jspecify.annotations.Nullable;

/** The store works, but cannot do what the app asks of it. That is a mistake in the set-up, and no outage. */
public final class UnfitStoreException extends IllegalStateException {

    public UnfitStoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
