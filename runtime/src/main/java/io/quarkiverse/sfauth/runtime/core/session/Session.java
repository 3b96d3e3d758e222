package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a session cookie holds.
 *
 * @param generation see {@link Generations}
 * @param keyHash names the key that a gate must see proof of, or is empty
 * @param oldKey whether the cookie was sealed with another key than the first
 * @param stored what the store said of it for this request; null unless that was "alive"
 */
public record Session(
        String id,
        SessionUser user,
        String userAgent,
        String address,
        Lifetime life,
        long generation,
        String keyHash,
        boolean oldKey,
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
        return new Session(id, user, userAgent, address, life, generation, keyHash, oldKey, state);
    }

    Session withLife(Lifetime next) {
        return new Session(id, user, userAgent, address, next, generation, keyHash, false, stored);
    }

    Session nextGeneration() {
        return new Session(id, user, userAgent, address, life, generation + 1, keyHash, false, stored);
    }

    Session tiedTo(String key) {
        return new Session(id, user, userAgent, address, life, Generations.tiedTo(key, generation), key, false, stored);
    }

    Session withId(String next) {
        return new Session(next, user, userAgent, address, life, 0, keyHash, false, stored);
    }

    public String userId() {
        return user.userId();
    }

    public SfSessionInfo info() {
        return new SfSessionInfo(
                id,
                userId(),
                Instant.ofEpochMilli(life.createdAt()),
                Instant.ofEpochMilli(life.lastSeenAt()),
                Instant.ofEpochMilli(life.expiresAt()),
                userAgent,
                address);
    }
}
