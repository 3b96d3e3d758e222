package io.quarkiverse.sfauth.runtime.store.memory;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.store.MemorySessions;
import io.quarkiverse.sfauth.runtime.feature.tokens.WithTokens;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The core's store for one node, with server data and API tokens. */
public final class MemoryStore extends MemorySessions implements SfServerDataStore, WithTokens {
    private final TimeSource time;
    private final MemoryBlobs blobs;
    private final MemoryTokens tokens;

    /** With so many bytes of room for server data. */
    public MemoryStore(TimeSource time, Duration longestLife, int capacity, long dataBytes) {
        super(time, longestLife, capacity);
        this.time = time;
        this.blobs = new MemoryBlobs(dataBytes);
        this.tokens = new MemoryTokens(time, capacity / 2);
    }

    @Override
    public Uni<Optional<Blob>> read(SfSessionInfo session) {
        return locked(() -> blobs.of(session, time.now()));
    }

    @Override
    public Uni<Boolean> write(SfSessionInfo session, long expected, Blob next) {
        return locked(() -> {
            SfSessionInfo latest = latest(session);
            boolean fits = isLive(latest)
                    && blobs.of(latest, time.now()).map(Blob::version).orElse(0L) == expected;
            if (fits) {
                blobs.put(latest, next, time.now());
            }
            return fits;
        });
    }

    @Override
    public Uni<Boolean> move(SfSessionInfo session, String newId) {
        return locked(() -> {
            SfSessionInfo old = latest(session);
            boolean live = isLive(old);
            if (live) {
                blobs.move(old, newId);
                end(old.userId(), old.id());
                listUnlessRevoked(new SfSessionInfo(
                        newId,
                        old.userId(),
                        old.createdAt(),
                        old.lastSeenAt(),
                        old.expiresAt(),
                        old.userAgent(),
                        old.address()));
            }
            return live;
        });
    }

    @Override
    public SfTokenStore tokens() {
        return tokens;
    }

    @Override
    protected void extended(SfSessionInfo session) {
        blobs.renew(session, time.now());
    }

    @Override
    protected void ended(@Nullable String userId, @Nullable String sessionId) {
        if (userId == null) {
            blobs.clear();
        } else if (sessionId == null) {
            blobs.removeIf(userId, expiresAt -> true);
        } else {
            blobs.remove(userId, sessionId);
        }
    }
}
