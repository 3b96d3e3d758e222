package io.quarkiverse.sfauth.account;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Reads and resets any user's second factors. It checks no rights: the caller decides who may manage whom.
 *
 * <p>Nothing happens until a result is subscribed to. With the factor store down it fails; left alone in a REST
 * endpoint, that is a 503.
 */
public interface SfFactors {
    /** Whether the user is asked for a second factor at sign-in. */
    Uni<Boolean> has(String userId);

    /** The user's passkeys and authenticator, oldest first. */
    Uni<List<Factor>> list(String userId);

    /**
     * Removes all of the user's factors and recovery codes, and any lock. Whoever signs in next as this user needs no
     * second factor and can set up a new one, so first make sure who is asking. Sessions and API tokens stay.
     */
    Uni<Void> reset(String userId);

    enum Kind {
        PASSKEY,
        AUTHENTICATOR
    }

    /**
     * Facts about one factor. None of them is secret.
     *
     * @param name what the user calls a passkey; empty for an authenticator
     */
    record Factor(String id, Kind kind, String name, Instant createdAt, Optional<Instant> lastUsedAt) {}
}
