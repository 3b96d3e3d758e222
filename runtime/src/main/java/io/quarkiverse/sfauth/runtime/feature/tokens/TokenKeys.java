package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.core.cookie.Base64Url;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Ties API tokens to the app's encryption keys, so that two apps on one store do not take each other's.
 *
 * <p>A token's id is a MAC of its hash under the key that it was made under. When it is used while another key is the
 * first, the store gets a receipt: an entry in the form of a token, whose hash is such a MAC under that key. So every
 * store can hold both, and no write to a token can race its revocation. Both are stored formats.
 */
@Singleton
public final class TokenKeys {
    /** The id of a token of the first format is random, one character shorter, and tied to no key. */
    private static final String BOUND = "k";

    private static final String RECEIPTS_OF = "sf-auth-receipts:";
    private static final int MAX_RECEIPTS = 1000;
    private static final CompletableFuture<Boolean> YES = CompletableFuture.completedFuture(true);

    private final Sealer sealer;
    private final TokenRegistry registry;
    /** By the token's hash: the answers to come, and each yes that the first key backs, which nothing undoes. */
    private final Map<String, CompletableFuture<Boolean>> known = TokenCache.byHash();

    TokenKeys(Sealer sealer, TokenRegistry registry) {
        this.sealer = sealer;
        this.registry = registry;
    }

    String idOfNew(String hash) {
        return ids(hash).get(0);
    }

    /** Whether the token was made or has been used under one of our keys. It fails as {@link TokenRegistry#find} does. */
    @SuppressWarnings("FutureReturnValueIgnored") // The outcome is passed on through the entry.
    CompletableFuture<Boolean> isOurs(Stored token, long now) {
        CompletableFuture<Boolean> answer =
                token.id().length() == BOUND.length() + Sealer.ID_CHARS ? known.get(token.hash()) : YES;
        if (answer != null) {
            return answer;
        }
        CompletableFuture<Boolean> mine = new CompletableFuture<>();
        answer = known.putIfAbsent(token.hash(), mine);
        if (answer != null) {
            return answer;
        }
        prove(token, now).whenComplete((proof, failure) -> {
            if (proof != Proof.FIRST_KEY) {
                known.remove(token.hash(), mine);
            }
            if (failure != null) {
                mine.completeExceptionally(failure);
            } else {
                mine.complete(proof != Proof.NONE);
            }
        });
        return mine;
    }

    private enum Proof {
        FIRST_KEY,
        LATER_KEY,
        NONE
    }

    private CompletableFuture<Proof> prove(Stored token, long now) {
        int madeUnder = ids(token.hash()).indexOf(token.id());
        if (madeUnder == 0) {
            return CompletableFuture.completedFuture(Proof.FIRST_KEY);
        }
        List<String> receipts = sealer.macs("receipt:" + token.hash()).stream()
                .map(HexFormat.of()::formatHex)
                .toList();
        return anyIsStored(receipts.subList(0, 1), now)
                .thenCompose(current -> current
                        ? CompletableFuture.completedFuture(Proof.FIRST_KEY)
                        : (madeUnder > 0 ? YES : anyIsStored(receipts.subList(1, receipts.size()), now))
                                .thenCompose(ours -> ours
                                        ? addReceipt(token, receipts.get(0))
                                        : CompletableFuture.completedFuture(Proof.NONE)));
    }

    private CompletableFuture<Boolean> anyIsStored(List<String> hashes, long now) {
        return hashes.isEmpty()
                ? CompletableFuture.completedFuture(false)
                : registry.find(hashes.get(0), now)
                        .thenCompose(
                                found -> found.isPresent() ? YES : anyIsStored(hashes.subList(1, hashes.size()), now));
    }

    /** If the write fails the token still works, and its next use tries again. */
    private CompletableFuture<Proof> addReceipt(Stored token, String hash) {
        Stored receipt = new Stored(
                hash,
                sealer.randomId(),
                RECEIPTS_OF + token.id(),
                "",
                "",
                Set.of(),
                token.createdAt(),
                token.expiresAt(),
                Optional.empty());
        return registry.add(receipt, MAX_RECEIPTS)
                .handle((added, failure) -> Boolean.TRUE.equals(added) ? Proof.FIRST_KEY : Proof.LATER_KEY);
    }

    private List<String> ids(String hash) {
        return sealer.macs("id:" + hash).stream()
                .map(mac -> BOUND + Base64Url.encode(Arrays.copyOf(mac, 16)))
                .toList();
    }
}
