package io.quarkiverse.sfauth.runtime.feature.tokens;

import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** A bean of this type verifies one kind of bearer token. */
public interface TokenKind {

    /** For the log and the metrics. */
    String name();

    /** By its form alone. A token that no kind claims is left to the app's other mechanisms. */
    boolean claims(String token);

    /**
     * May fail with {@link RejectedExecutionException} when too many wait, or as the store does.
     *
     * @param callerHasGone lets work that had to wait be cancelled
     */
    CompletableFuture<TokenVerdict> verify(String token, long now, BooleanSupplier callerHasGone);
}
