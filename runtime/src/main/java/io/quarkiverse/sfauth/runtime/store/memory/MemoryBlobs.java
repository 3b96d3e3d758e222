package io.quarkiverse.sfauth.runtime.store.memory;

import io.quarkiverse.sfauth.SfServerDataStore.Blob;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Server data, up to a bound for all sessions together. When that is reached, writes fail and nothing is dropped. The caller holds a lock. */
final class MemoryBlobs {

    private static final long SWEEP_EVERY_MILLIS = 60_000;
    private static final long SWEEP_WHEN_FULL_MILLIS = 1000;
    private static final int ENTRY_BYTES = 512;
    private static final int USERS_SHARE = 4;

    private record Held(Blob blob, long expiresAt, long bytes) {}

    private final Map<String, Map<String, Held>> byUser = new HashMap<>();
    private final long maxBytes;
    private long bytes;
    private long sweptAt;
    private boolean warned;

    MemoryBlobs(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    Optional<Blob> of(SfSessionInfo session, long now) {
        return Optional.ofNullable(held(session.userId(), session.id()))
                .filter(held -> held.expiresAt() > now)
                .map(Held::blob);
    }

    void put(SfSessionInfo session, Blob blob, long now) {
        long needed = blob.sealed().length + ENTRY_BYTES + 2L * session.userId().length();
        sweep(now, bytes + needed > maxBytes ? SWEEP_WHEN_FULL_MILLIS : SWEEP_EVERY_MILLIS);
        Held before = held(session.userId(), session.id());
        long growth = needed - (before == null ? 0 : before.bytes());
        long own = byUser.getOrDefault(session.userId(), Map.of()).values().stream()
                .mapToLong(Held::bytes)
                .sum();
        if (bytes + growth > maxBytes) {
            throw full();
        }
        // One session may take what is free. A user with several gets a part of it, so that the others keep room.
        if (growth > 0 && own + growth > Math.max(needed, (maxBytes - bytes + own) / USERS_SHARE)) {
            throw new StoreUnavailableException(
                    new IllegalStateException("This user's sessions fill their share of the room for server data"));
        }
        set(
                session.userId(),
                session.id(),
                new Held(
                        blob,
                        Math.max(session.expiresAt().toEpochMilli(), before == null ? 0 : before.expiresAt()),
                        needed));
    }

    void renew(SfSessionInfo session, long now) {
        sweep(now, SWEEP_EVERY_MILLIS);
        Held held = held(session.userId(), session.id());
        if (held != null && held.expiresAt() < session.expiresAt().toEpochMilli()) {
            set(
                    session.userId(),
                    session.id(),
                    new Held(held.blob(), session.expiresAt().toEpochMilli(), held.bytes()));
        }
    }

    void move(SfSessionInfo session, String newId) {
        set(session.userId(), newId, held(session.userId(), session.id()));
        remove(session.userId(), session.id());
    }

    void remove(String userId, String sessionId) {
        set(userId, sessionId, null);
    }

    void removeIf(String userId, LongPredicate byExpiry) {
        Map.copyOf(byUser.getOrDefault(userId, Map.of())).forEach((id, held) -> {
            if (byExpiry.test(held.expiresAt())) {
                remove(userId, id);
            }
        });
    }

    void clear() {
        byUser.clear();
        bytes = 0;
    }

    private void sweep(long now, long gapMillis) {
        if (now - sweptAt >= gapMillis) {
            sweptAt = now;
            List.copyOf(byUser.keySet()).forEach(userId -> removeIf(userId, expiresAt -> expiresAt <= now));
        }
    }

    private @Nullable Held held(String userId, String sessionId) {
        return byUser.getOrDefault(userId, Map.of()).get(sessionId);
    }

    private void set(String userId, String sessionId, @Nullable Held held) {
        Map<String, Held> sessions = byUser.computeIfAbsent(userId, unused -> new HashMap<>(2));
        Held before = held == null ? sessions.remove(sessionId) : sessions.put(sessionId, held);
        bytes += (held == null ? 0 : held.bytes()) - (before == null ? 0 : before.bytes());
        if (sessions.isEmpty()) {
            byUser.remove(userId);
        }
    }

    private StoreUnavailableException full() {
        String message =
                "Server data fills its share of the heap, " + maxBytes + " bytes, so writes that add to it get 503."
                        + " Raise the heap, lower quarkus.sf-auth.session.server-data.max-size, or set quarkus.sf-auth.store.type to redis or jdbc";
        if (!warned) {
            warned = true;
            Logger.getLogger(MemoryBlobs.class).error(message);
        }
        return new StoreUnavailableException(new IllegalStateException(message));
    }
}
