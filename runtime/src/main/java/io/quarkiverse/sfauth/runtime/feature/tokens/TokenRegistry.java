package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfTokenDirectory;
import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.store.StoreCalls;
import io.quarkiverse.sfauth.runtime.feature.roles.UserRoles;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Which API tokens are alive, as the store and their near cache have it. */
@Singleton
public final class TokenRegistry {
    private static final long MARK_EVERY_MILLIS = 60_000;

    private final StoreCalls calls;
    private final @Nullable SfTokenStore store;
    private final TokenCache cache;

    /** When this node last tried, since a write may be slow or fail. */
    private final Map<String, Long> marked = TokenCache.byHash();

    TokenRegistry(StoreCalls calls, Settings settings, UserRoles roles) {
        this.calls = calls;
        this.store = calls.as(WithTokens.class)
                .map(WithTokens::tokens)
                .or(() -> calls.as(SfTokenStore.class))
                .orElse(null);
        this.cache = new TokenCache(
                settings.store().cacheTtl().toMillis(),
                hash -> calls.read("find_token", hash, () -> lookUp(hash, roles)));
    }

    public boolean isSupported() {
        return store != null;
    }

    /** It may also fail with {@link RejectedExecutionException}, when too many unknown tokens wait. */
    public CompletableFuture<Optional<Stored>> find(String hash, long now) {
        return cache.find(hash, now);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An outage is logged, and a later use tries again.
    public void markUsed(Stored token, long now) {
        if (token.lastUsedAt().isPresent() && now - token.lastUsedAt().get().toEpochMilli() < MARK_EVERY_MILLIS) {
            return;
        }
        Long last = marked.get(token.hash());
        if (last == null
                ? marked.putIfAbsent(token.hash(), now) == null
                : now - last >= MARK_EVERY_MILLIS && marked.replace(token.hash(), last, now)) {
            calls.write(
                    "mark_token_used", token.userId(), () -> store().markTokenUsed(token, Instant.ofEpochMilli(now)));
        }
    }

    public CompletableFuture<Boolean> add(Stored token, int maxPerUser) {
        return calls.write("add_token", token.userId(), () -> store().addToken(token, maxPerUser));
    }

    public CompletableFuture<List<Stored>> list(String userId) {
        return calls.read("list_tokens", userId, () -> store().listTokens(userId));
    }

    public CompletableFuture<Void> markRefreshed(String userId, long mark) {
        return store instanceof MarkedTokens marks
                ? calls.write("mark_tokens_refreshed", userId, () -> marks.markRefreshed(userId, mark))
                : CompletableFuture.completedFuture(null);
    }

    /** One token, or with no id all of the user's. */
    public CompletableFuture<Void> remove(String userId, @Nullable String tokenId) {
        return calls.write(
                        "remove_token",
                        userId,
                        () -> tokenId == null ? store().removeTokens(userId) : store().removeToken(userId, tokenId))
                .whenComplete((done, failure) -> cache.forget(userId));
    }

    /** The first step of removing everyone's, or the one after that. */
    public CompletableFuture<Step> removeEveryones(@Nullable Step after) {
        return calls.<Step>write(
                        "remove_everyones_tokens",
                        "",
                        () -> after == null
                                ? directory().removeEveryonesTokens()
                                : after.next().orElseThrow())
                .whenComplete((step, failure) -> cache.clear());
    }

    private Uni<Optional<Stored>> lookUp(String hash, UserRoles roles) {
        if (!(store instanceof MarkedTokens marks)) {
            return store().findToken(hash).replaceIfNullWith(Optional.empty());
        }
        return marks.findMarked(hash)
                .invoke(found ->
                        found.ifPresent(one -> roles.noteMark(one.token().userId(), one.refreshMark())))
                .map(found -> found.map(MarkedTokens.Marked::token));
    }

    private SfTokenDirectory directory() {
        return store instanceof SfTokenDirectory ours
                ? ours
                : calls.require(SfTokenDirectory.class, "The sessions have ended, but ending the API tokens too");
    }

    private SfTokenStore store() {
        return store != null ? store : calls.require(SfTokenStore.class, "SfTokens");
    }
}
