package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An {@link SfSessionStore} that also implements this supports {@link SfTokens}. Its rules on threads and failures apply. Its methods for sessions leave tokens alone.
 *
 * <p>After a change of encryption keys, it is also given entries that are no user's tokens, whose user ids begin with {@code sf-auth-receipts:}. Keep them like any other. */
public interface SfTokenStore {
    /**
     * One token.
     *
     * @param hash SHA-256 of the secret, as 64 hex digits in lower case
     */
    record Stored(
            String hash,
            String id,
            String userId,
            String username,
            String label,
            Set<String> scopes,
            Instant createdAt,
            Instant expiresAt,
            Optional<Instant> lastUsedAt) {}

    /** Records a token unless its user has that many unexpired ones, in one atomic step, and says whether it did. The store may forget it once it has expired. */
    Uni<Boolean> addToken(Stored token, int maxPerUser);

    /** Empty if it is unknown, removed or expired. Answers are reused for {@code store.cache-ttl}. */
    Uni<Optional<Stored>> findToken(String hash);

    /** The user's tokens that are neither removed nor expired, in any order. */
    Uni<List<Stored>> listTokens(String userId);

    /** Sets {@code lastUsedAt}, if the stored one is still that of the argument. It never revives a removed token. */
    Uni<Void> markTokenUsed(Stored token, Instant at);

    /** Ends that user's token. For an absent token, or another user's, it does nothing and succeeds. */
    Uni<Void> removeToken(String userId, String tokenId);

    /** Ends every token that the user has now. */
    Uni<Void> removeTokens(String userId);
}
