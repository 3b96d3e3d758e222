package io.quarkiverse.sfauth.runtime.core.session;

/**
 * A session's times, in epoch milliseconds.
 *
 * @param signedInAt when the provider last vouched for the user, from which the absolute timeout counts
 * @param expiresAt when it ends unless it is renewed
 * @param endsAt its absolute timeout
 * @param remembered whether {@code session.remember-for} stands in for the usual timeouts
 */
public record Lifetime(
        long createdAt, long signedInAt, long lastSeenAt, long expiresAt, long endsAt, boolean remembered) {
    Lifetime expiringBy(long limit) {
        return new Lifetime(createdAt, signedInAt, lastSeenAt, Math.min(expiresAt, limit), endsAt, remembered);
    }
}
