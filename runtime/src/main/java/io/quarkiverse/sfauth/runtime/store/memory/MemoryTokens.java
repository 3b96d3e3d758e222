package io.quarkiverse.sfauth.runtime.store.memory;

import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenSize;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** API tokens, up to a number of bytes for all users together. When that is reached, new ones fail and none is dropped. */
final class MemoryTokens implements SfTokenStore, SfTokenDirectory {
    private static final BoundedLog LOG = new BoundedLog(MemoryTokens.class);

    private final Map<String, Stored> byHash = new ConcurrentHashMap<>();
    private final Map<String, List<String>> hashesByUser = new HashMap<>();
    private final TimeSource time;
    private final long maxBytes;
    private long bytes;
    private long sweptAt;

    /** @param kilobytes the room, in which a usual token takes about one */
    MemoryTokens(TimeSource time, int kilobytes) {
        this.time = time;
        this.maxBytes = kilobytes * 1024L;
    }

    @Override
    public Uni<Boolean> addToken(Stored token, int maxPerUser) {
        return Uni.createFrom().item(() -> add(token, maxPerUser));
    }

    @Override
    public Uni<Optional<Stored>> findToken(String hash) {
        return Uni.createFrom().item(() -> Optional.ofNullable(byHash.get(hash)).filter(this::isLive));
    }

    @Override
    public Uni<List<Stored>> listTokens(String userId) {
        return Uni.createFrom().item(() -> retain(userId, this::isLive));
    }

    @Override
    public Uni<Void> markTokenUsed(Stored token, Instant at) {
        return Uni.createFrom()
                .voidItem()
                .invoke(() -> byHash.replace(
                        token.hash(),
                        token,
                        new Stored(
                                token.hash(),
                                token.id(),
                                token.userId(),
                                token.username(),
                                token.label(),
                                token.scopes(),
                                token.createdAt(),
                                token.expiresAt(),
                                Optional.of(at))));
    }

    @Override
    public Uni<Void> removeToken(String userId, String tokenId) {
        return Uni.createFrom()
                .voidItem()
                .invoke(() -> retain(userId, token -> !token.id().equals(tokenId)));
    }

    @Override
    public Uni<Void> removeTokens(String userId) {
        return Uni.createFrom().voidItem().invoke(() -> retain(userId, token -> false));
    }

    @Override
    public Uni<Step> removeEveryonesTokens() {
        return Uni.createFrom().item(this::clear);
    }

    private synchronized Step clear() {
        byHash.clear();
        hashesByUser.clear();
        bytes = 0;
        return new Step(List.of(), Optional.empty());
    }

    private synchronized boolean add(Stored token, int maxPerUser) {
        if (time.now() - sweptAt >= 60_000) {
            sweptAt = time.now();
            List.copyOf(hashesByUser.keySet()).forEach(userId -> retain(userId, this::isLive));
        }
        if (retain(token.userId(), this::isLive).size() >= maxPerUser) {
            return false;
        }
        if (bytes + TokenSize.bytesOf(token) > maxBytes) {
            String message = "The memory store has no room for more than " + maxBytes / 1024
                    + " KB of API tokens. Set quarkus.sf-auth.store.type to redis or jdbc";
            LOG.errorf(null, "%s", message);
            throw new StoreUnavailableException(new IllegalStateException(message));
        }
        byHash.put(token.hash(), token);
        bytes += TokenSize.bytesOf(token);
        hashesByUser
                .computeIfAbsent(token.userId(), unused -> new ArrayList<>(1))
                .add(token.hash());
        return true;
    }

    /** Drops the user's other tokens, and gives those that are left. */
    private synchronized List<Stored> retain(String userId, Predicate<Stored> kept) {
        List<String> hashes = hashesByUser.getOrDefault(userId, new ArrayList<>());
        for (Iterator<String> each = hashes.iterator(); each.hasNext(); ) {
            Stored token = Objects.requireNonNull(byHash.get(each.next()));
            if (!kept.test(token)) {
                each.remove();
                byHash.remove(token.hash());
                bytes -= TokenSize.bytesOf(token);
            }
        }
        if (hashes.isEmpty()) {
            hashesByUser.remove(userId);
        }
        return hashes.stream().map(byHash::get).toList();
    }

    private boolean isLive(Stored token) {
        return token.expiresAt().toEpochMilli() > time.now();
    }
}
