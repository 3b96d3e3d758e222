package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** A shared {@link SfTokenStore} of ours, whose look-ups carry a refresh of a user's roles to the other nodes. */
public interface MarkedTokens {

    /** A token with its user's refresh mark, which is 0 for none. */
    record Marked(Stored token, long refreshMark) {}

    /** Is asked in place of {@link SfTokenStore#findToken}, and costs the same. */
    Uni<Optional<Marked>> findMarked(String hash);

    /** Sets the mark of each token that the user has now. A later token may have it too. */
    Uni<Void> markRefreshed(String userId, long mark);
}
