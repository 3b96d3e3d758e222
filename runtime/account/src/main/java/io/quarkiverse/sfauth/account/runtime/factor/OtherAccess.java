package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenSettings;
import jakarta.inject.Singleton;

/** Ends the sessions and API tokens that a stranger may have got before the user had a factor. */
@Singleton
public final class OtherAccess {
    private final SfSessionManager sessions;
    private final SfTokens tokens;
    private final boolean hasTokens;

    OtherAccess(SfSessionManager sessions, SfTokens tokens, TokenSettings settings) {
        this.sessions = sessions;
        this.tokens = tokens;
        this.hasTokens = !settings.paths().isEmpty();
    }

    /** Sessions first, so that none makes a token afterwards. */
    void end(Caller caller) {
        sessions.revokeOthers(caller.userId(), caller.browser()).await().indefinitely();
        if (hasTokens) {
            tokens.revokeAll(caller.userId()).await().indefinitely();
        }
    }
}
