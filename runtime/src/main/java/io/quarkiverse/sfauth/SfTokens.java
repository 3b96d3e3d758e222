package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes, lists and ends any user's API tokens. It checks no rights: the caller decides who may manage whom.
 *
 * <p>Nothing happens until a result is subscribed to. With the store down it fails; left alone in a REST endpoint, that is a 503.
 */
public interface SfTokens {
    /**
     * Makes a token that acts as the user. Fails with {@link IllegalArgumentException} for a bad argument, and with {@link IllegalStateException} if the user has {@code tokens.max-per-user} already. In a request that came with a token it fails too; left alone, that is a 403. If the caller is that user, and their session has just ended, it fails with a 401.
     *
     * @param label up to 200 characters on one line, for the user to know it by
     * @param scopes printable ASCII with no space, double quote or backslash; up to 2,000 characters together
     * @param lifetime up to {@code tokens.max-lifetime}
     */
    default Uni<Issued> issue(SfUser user, String label, Set<String> scopes, Duration lifetime) {
        return issue(user, label, scopes, lifetime, Map.of());
    }

    /**
     * The same with claims of the app's own, which {@link SfToken#claims()} gives back. They are part of the secret, so
     * its holder can read them, but cannot change them.
     *
     * @param claims up to 16, with up to 1,000 bytes of UTF-8 together. The names sub, jti, scope, scopes, iat, exp, nbf, iss and aud are reserved.
     */
    Uni<Issued> issue(SfUser user, String label, Set<String> scopes, Duration lifetime, Map<String, String> claims);

    /** The user's live tokens, newest first. */
    Uni<List<Info>> list(String userId);

    /** Ends one token. Nothing happens if it is unknown or belongs to another user. */
    Uni<Void> revoke(String userId, String tokenId);

    /** Ends all of the user's tokens, and no session. */
    Uni<Void> revokeAll(String userId);

    /** A new token. Its {@code toString()} hides the secret. */
    interface Issued {
        /** What the user's script sends. It is stored nowhere, so show it now. */
        String secret();

        Info info();
    }

    /** Facts about one token. None of them works as one. */
    interface Info {
        String id();

        String label();

        Set<String> scopes();

        Instant createdAt();

        Instant expiresAt();

        /** It trails the last use by up to a minute. */
        Optional<Instant> lastUsedAt();
    }
}
