package io.quarkiverse.sfauth;

import java.time.Instant;

/**
 * Facts about one session. None of them is enough to sign in with.
 *
 * @param id random, and the same for the session's life, unless the app's own store is no {@link SfSessionStateStore}
 * @param userId the id that the provider vouched for
 * @param createdAt when the user signed in
 * @param lastSeenAt the last renewal, which trails the last request by up to a quarter of the idle timeout
 * @param expiresAt when the session ends unless it is renewed
 * @param userAgent the {@code User-Agent} at sign-in, cut to 256 characters, or empty. The client chose it.
 * @param address the client's IP address at sign-in, or empty
 */
public record SfSessionInfo(
        String id,
        String userId,
        Instant createdAt,
        Instant lastSeenAt,
        Instant expiresAt,
        String userAgent,
        String address) {}
