package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Uni;

/** An {@link SfTokenStore} implements this too, so that {@link SfSessionManager#revokeEveryone} can end API tokens. */
public interface SfTokenDirectory {
    /** Ends every token that there is now, in steps as {@link SfSessionDirectory#removeEveryone} does. */
    Uni<SfSessionDirectory.Step> removeEveryonesTokens();
}
