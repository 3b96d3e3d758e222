package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfTokenStore;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** An app's own store that has opted in to tokens. */
@ApplicationScoped
class OwnTokenStore extends OwnStore implements SfTokenStore {
    static final Map<String, Stored> TOKENS = new ConcurrentHashMap<>();
    static final AtomicInteger MARKS = new AtomicInteger();
    static final AtomicInteger REMOVALS = new AtomicInteger();

    @Override
    public Uni<Boolean> addToken(Stored token, int maxPerUser) {
        return listTokens(token.userId())
                .map(held -> held.size() < maxPerUser && TOKENS.put(token.hash(), token) == null);
    }

    @Override
    public Uni<Optional<Stored>> findToken(String hash) {
        LOOKUPS.incrementAndGet();
        return answer(() -> Optional.ofNullable(TOKENS.get(hash)));
    }

    @Override
    public Uni<List<Stored>> listTokens(String userId) {
        return answer(() -> TOKENS.values().stream()
                .filter(token -> token.userId().equals(userId))
                .toList());
    }

    /** It notes nothing, as a store whose writes fail. */
    @Override
    public Uni<Void> markTokenUsed(Stored token, Instant at) {
        MARKS.incrementAndGet();
        return Uni.createFrom().voidItem();
    }

    @Override
    public Uni<Void> removeToken(String userId, String tokenId) {
        return answer(() -> TOKENS.values()
                        .removeIf(token ->
                                token.userId().equals(userId) && token.id().equals(tokenId)))
                .invoke(REMOVALS::incrementAndGet)
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> removeTokens(String userId) {
        return answer(() -> TOKENS.values().removeIf(token -> token.userId().equals(userId)))
                .replaceWithVoid();
    }
}
