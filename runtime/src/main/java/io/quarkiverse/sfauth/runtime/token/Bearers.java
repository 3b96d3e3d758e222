package io.quarkiverse.sfauth.runtime.token;

import io.quarkiverse.sfauth.SfTokenStore;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.token.TokenScopes;
import io.quarkiverse.sfauth.runtime.cookie.Sha256;
import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.session.SessionUser;
import io.quarkiverse.sfauth.runtime.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.store.TokenRegistry;
import io.quarkiverse.sfauth.runtime.store.UnfitStoreException;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Bearer;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Invalid;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Unknown;
import io.quarkiverse.sfauth.runtime.token.paseto.Claims;
import io.quarkiverse.sfauth.runtime.token.paseto.InvalidPaseto;
import io.quarkiverse.sfauth.runtime.token.paseto.Pasetos;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Tells which bearer tokens are ours to judge, and judges them. */
@Singleton
public final class Bearers {
    private static final Logger LOG = Logger.getLogger(Bearers.class);
    private static final int MAX_CHARS = 8192;

    private final TokenRegistry registry;
    private final TokenKeys keys;
    private final @Nullable Pasetos pasetos;
    private final AtomicBoolean warned = new AtomicBoolean();

    Bearers(TokenRegistry registry, TokenKeys keys, Instance<Pasetos> pasetos, Settings settings) {
        this.registry = registry;
        this.keys = keys;
        this.pasetos = settings.tokens().paseto().keys().isEmpty() ? null : pasetos.get();
    }

    /** Null for one that is left to the app's other mechanisms, as is any PASETO while we have no key. */
    public @Nullable String kindOf(String token) {
        return token.startsWith(Secrets.PREFIX)
                ? "api"
                : pasetos != null && Pasetos.looksLikeOne(token) ? "paseto" : null;
    }

    /** The result never fails, and may arrive on any thread. */
    public CompletableFuture<TokenVerdict> judge(String token, long now) {
        if (token.length() > MAX_CHARS) {
            return invalid("oversized");
        }
        if (pasetos != null && !token.startsWith(Secrets.PREFIX)) {
            return pasetos.verify(token)
                    .handle((claims, failure) -> failure == null ? ofClaims(token, claims, now) : ofFailure(failure));
        }
        if (!Secrets.isWellFormed(token)) {
            return invalid("malformed");
        }
        if (!registry.isSupported()) {
            warnOnce(
                    "API tokens need a store that implements " + SfTokenStore.class.getName() + ", so all are refused");
            return invalid("unknown");
        }
        return registry.find(Sha256.hexOf(token), now)
                .thenCompose(found -> found.filter(
                                stored -> now < stored.expiresAt().toEpochMilli())
                        .map(stored -> keys.isOurs(stored, now)
                                .thenApply(ours -> ours ? ofStored(token, stored, now) : new Invalid("other_key")))
                        .orElseGet(() -> invalid("unknown")))
                .exceptionally(this::ofFailure);
    }

    private TokenVerdict ofStored(String token, Stored stored, long now) {
        registry.markUsed(stored, now);
        return new Bearer(
                token,
                new SessionUser(stored.userId(), stored.username()),
                Optional.of(stored.userId()),
                stored.scopes(),
                stored.expiresAt().toEpochMilli(),
                () -> Map.of(
                        "sub",
                        stored.userId(),
                        "jti",
                        stored.id(),
                        "scope",
                        TokenScopes.join(stored.scopes()),
                        "iat",
                        stored.createdAt().toString(),
                        "exp",
                        stored.expiresAt().toString()));
    }

    private static TokenVerdict ofClaims(String token, Claims claims, long now) {
        InvalidPaseto.Reason fault = claims.faultAt(now);
        return fault != null
                ? invalidFor(fault)
                : new Bearer(
                        token,
                        null,
                        Optional.ofNullable(claims.subject()),
                        claims.scopes(),
                        claims.until(),
                        claims::all);
    }

    private TokenVerdict ofFailure(Throwable wrapped) {
        Throwable failure = CallerContext.unwrapped(wrapped);
        if (failure instanceof InvalidPaseto refusal) {
            return invalidFor(refusal.reason);
        } else if (failure instanceof RejectedExecutionException) {
            return Unknown.BUSY;
        } else if (failure instanceof UnfitStoreException) {
            warnOnce(String.valueOf(failure.getMessage()));
        } else if (!(failure instanceof StoreUnavailableException)) {
            LOG.error("A token could not be verified", failure);
            return new Invalid("error");
        }
        return Unknown.STORE_UNAVAILABLE;
    }

    private void warnOnce(String message) {
        if (warned.compareAndSet(false, true)) {
            LOG.error(message);
        }
    }

    private static TokenVerdict invalidFor(InvalidPaseto.Reason reason) {
        return new Invalid(reason.name().toLowerCase(Locale.ROOT));
    }

    private static CompletableFuture<TokenVerdict> invalid(String reason) {
        return CompletableFuture.completedFuture(new Invalid(reason));
    }
}
