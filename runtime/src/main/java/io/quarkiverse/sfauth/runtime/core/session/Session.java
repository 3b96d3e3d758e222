package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfSessionInfo;
import java.time.Instant;

/**
 * What a session cookie holds. The times are in epoch milliseconds.
 *
 * @param endsAt its absolute timeout
 * @param oldKey whether the cookie was sealed with another key than the first
 * @param remembered whether {@code session.remember-for} stands in for the usual timeouts
 */
public record Session(
        String id,
        SessionUser user,
        long createdAt,
        long lastSeenAt,
        long expiresAt,
        long endsAt,
        String userAgent,
        String address,
        boolean oldKey,
        boolean remembered) {

    public String userId() {
        return user.userId();
    }

    public SfSessionInfo info() {
        return new SfSessionInfo(
                id,
                userId(),
                Instant.ofEpochMilli(createdAt),
                Instant.ofEpochMilli(lastSeenAt),
                Instant.ofEpochMilli(expiresAt),
                userAgent,
                address);
    }
}
