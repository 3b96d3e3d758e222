package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Bearer;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Invalid;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/** Verifies the tokens that {@code SfTokens} has issued. */
@Singleton
public final class ApiTokens implements TokenKind {

    private final TokenRegistry registry;
    private final TokenKeys keys;
    private final AtomicBoolean warned = new AtomicBoolean();

    ApiTokens(TokenRegistry registry, TokenKeys keys) {
        this.registry = registry;
        this.keys = keys;
    }

    @Override
    public String name() {
        return "api";
    }

    @Override
    public boolean claims(String token) {
        return token.startsWith(Secrets.PREFIX);
    }

    @Override
    public CompletableFuture<TokenVerdict> verify(String token, long now, BooleanSupplier callerHasGone) {
        if (!Secrets.isWellFormed(token)) {
            return invalid("malformed");
        }
        if (!registry.isSupported()) {
            if (warned.compareAndSet(false, true)) {
                Logger.getLogger(ApiTokens.class)
                        .error("API tokens need a store that implements " + SfTokenStore.class.getName()
                                + ", so all are refused");
            }
            return invalid("unknown");
        }
        return registry.find(Sha256.hexOf(token), now)
                .thenCompose(found -> found.filter(
                                stored -> now < stored.expiresAt().toEpochMilli())
                        .map(stored -> keys.isOurs(stored, now)
                                .thenApply(ours -> ours ? ofStored(token, stored, now) : new Invalid("other_key")))
                        .orElseGet(() -> invalid("unknown")));
    }

    private TokenVerdict ofStored(String token, Stored stored, long now) {
        registry.markUsed(stored, now);
        return new Bearer(
                token,
                stored.id(),
                new SessionUser(stored.userId(), stored.username()),
                Optional.of(stored.userId()),
                stored.userId(),
                stored.scopes(),
                stored.expiresAt().toEpochMilli(),
                () -> claimsOf(token, stored));
    }

    private static Map<String, Object> claimsOf(String token, Stored stored) {
        Map<String, Object> claims = new HashMap<>(Secrets.claimsOf(token));
        claims.put("sub", stored.userId());
        claims.put("jti", stored.id());
        claims.put("scope", TokenScopes.join(stored.scopes()));
        claims.put("iat", stored.createdAt().toString());
        claims.put("exp", stored.expiresAt().toString());
        return Collections.unmodifiableMap(claims);
    }

    private static CompletableFuture<TokenVerdict> invalid(String reason) {
        return CompletableFuture.completedFuture(new Invalid(reason));
    }
}
