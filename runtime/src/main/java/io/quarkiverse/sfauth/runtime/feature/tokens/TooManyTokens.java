package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.Values;

/** The user has as many tokens as {@code tokens.max-per-user} allows. */
public final class TooManyTokens extends IllegalStateException {
    TooManyTokens(int max) {
        super("The user has " + max + " tokens, which is all that " + Values.PREFIX
                + "tokens.max-per-user allows. Revoke one first.");
    }
}
