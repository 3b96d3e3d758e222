package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a session cookie holds. The times are in epoch milliseconds.
 *
 * @param endsAt its absolute timeout
 * @param signedInAt when the provider last vouched for the user, from which the absolute timeout counts
 * @param generation see {@link Generations}
 * @param keyHash names the key that a gate must see proof of, or is empty
 * @param stored what the store said of it for this request; null unless that was "alive"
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
        boolean remembered,
        long signedInAt,
        long generation,
        String keyHash,
        @Nullable State stored) {

    /** Whether the session has a newer cookie than this one. */
    public boolean isSuperseded() {
        return stored != null && generation < stored.generation();
    }

    /** Whether that newer cookie came from {@code regenerate()}, and not just from tying the session to a key. */
    public boolean isRegenerated() {
        return stored != null && isSuperseded() && !Generations.isOnlyTied(generation, stored.generation());
    }

    public long refreshMark() {
        return stored == null ? 0 : stored.refreshMark();
    }

    Session with(@Nullable State state) {
        return new Session(
                id,
                user,
                createdAt,
                lastSeenAt,
                expiresAt,
                endsAt,
                userAgent,
                address,
                oldKey,
                remembered,
                signedInAt,
                generation,
                keyHash,
                state);
    }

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
