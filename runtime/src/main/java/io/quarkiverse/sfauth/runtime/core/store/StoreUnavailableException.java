package io.quarkiverse.sfauth.runtime.core.store;

import org.jspecify.annotations.Nullable;

/** The store failed, or did not answer in time. */
public final class StoreUnavailableException extends RuntimeException {
    public StoreUnavailableException(@Nullable Throwable cause) {
        super("The sf-auth session store is unavailable", cause, false, false);
    }
}
