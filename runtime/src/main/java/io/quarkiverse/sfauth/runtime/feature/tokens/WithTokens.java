package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfTokenStore;

/** One of our stores, which keeps tokens in a part of its own. */
public interface WithTokens {
    SfTokenStore tokens();
}
