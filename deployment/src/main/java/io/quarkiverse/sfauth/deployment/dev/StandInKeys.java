package io.quarkiverse.sfauth.deployment.dev;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The stand-in's one-time keys. */
final class StandInKeys {
    static final long LIFE_MILLIS = 5 * 60_000;

    private record Grant(String userId, long expiresAt) {}

    private final Map<String, Grant> grants = new ConcurrentHashMap<>();
    private final TimeSource time;

    StandInKeys(TimeSource time) {
        this.time = time;
    }

    String issue(String userId) {
        long now = time.now();
        grants.values().removeIf(grant -> grant.expiresAt() <= now);
        String key = UUID.randomUUID().toString();
        grants.put(key, new Grant(userId, now + LIFE_MILLIS));
        return key;
    }

    /** Any attempt spends the key. */
    boolean redeem(String userId, String key) {
        Grant grant = grants.remove(key);
        return grant != null && grant.userId().equals(userId) && time.now() < grant.expiresAt();
    }
}
