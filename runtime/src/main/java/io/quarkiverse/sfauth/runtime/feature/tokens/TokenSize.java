package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfTokenStore.Stored;

/** Weighs tokens for the stores and caches that keep them on the heap. */
public final class TokenSize {
    /** The record, its hash, id and times, and its entries in maps. */
    private static final int FIXED_BYTES = 700;

    private TokenSize() {}

    /** An estimate that errs on the high side. */
    public static int bytesOf(Stored token) {
        int chars = token.userId().length()
                + token.username().length()
                + token.label().length();
        return FIXED_BYTES + 2 * chars + TokenScopes.bytesOf(token.scopes());
    }
}
