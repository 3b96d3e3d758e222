package io.quarkiverse.sfauth.runtime.feature.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.feature.directory.Ids;
import io.quarkiverse.sfauth.runtime.feature.directory.OtherCredentials;
import io.quarkiverse.sfauth.runtime.feature.directory.Steps;
import io.quarkiverse.sfauth.runtime.feature.tokens.IssuingRequests.Issuer;
import io.quarkus.security.UnauthorizedException;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@link SfTokens} on the registry. */
@ApplicationScoped
public class TokenManager implements SfTokens, OtherCredentials {
    private static final Pattern LABEL = Pattern.compile("[^\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]*");
    private static final int MAX_LABEL_CHARS = 200;
    private static final int MAX_SCOPES_CHARS = 2000;
    private static final int MAX_CLAIMS = 16;
    private static final int MAX_CLAIMS_BYTES = 1000;

    /** Those that we set, and those that mean something in a PASETO, which the same code may read. */
    private static final List<String> RESERVED_CLAIMS =
            List.of("sub", "jti", "scope", "scopes", "iat", "exp", "nbf", "iss", "aud");

    public record TokenInfo(
            String id,
            String label,
            Set<String> scopes,
            Instant createdAt,
            Instant expiresAt,
            Optional<Instant> lastUsedAt)
            implements Info {}

    public record IssuedToken(String secret, TokenInfo info) implements Issued {
        @Override
        public String toString() {
            return "Issued[secret=hidden, info=" + info + "]";
        }
    }

    private final TokenRegistry registry;
    private final TokenSettings settings;
    private final TokenKeys keys;
    private final IssuingRequests issuers;
    private final SessionRegistry sessions;
    private final TimeSource time;
    private final Event<TokenEvent> events;
    private final AuthEvents reports;
    private final Vertx vertx;
    private final SecureRandom random = new SecureRandom();

    TokenManager(
            TokenRegistry registry,
            TokenSettings settings,
            TokenKeys keys,
            IssuingRequests issuers,
            SessionRegistry sessions,
            TimeSource time,
            Event<TokenEvent> events,
            AuthEvents reports,
            Vertx vertx) {
        this.reports = reports;
        this.vertx = vertx;
        this.registry = registry;
        this.settings = settings;
        this.keys = keys;
        this.issuers = issuers;
        this.sessions = sessions;
        this.time = time;
        this.events = events;
    }

    @Override
    public Uni<Issued> issue(
            SfUser user, String label, Set<String> scopes, Duration lifetime, Map<String, String> claims) {
        // Now, since an injected user is gone with its request.
        String userId = user.userId();
        String username = user.username();
        SecurityException refusedAtCall = issuers.refusal();
        Supplier<Issuer> issuer = issuers.current();
        return CallerContext.toUni(() -> {
            SecurityException refusal = refusedAtCall != null ? refusedAtCall : issuers.refusal();
            if (refusal != null) {
                throw refusal;
            }
            require(
                    Ids.canBeAUsers(userId) && username.length() <= 1024 && username.indexOf(0) < 0,
                    "No user can have that id or name");
            require(
                    label.length() <= MAX_LABEL_CHARS && LABEL.matcher(label).matches(),
                    "A token's label is one line of up to " + MAX_LABEL_CHARS + " characters");
            require(
                    scopes.stream().allMatch(TokenScopes::isValid)
                            && TokenScopes.join(scopes).length() <= MAX_SCOPES_CHARS,
                    "A scope is " + TokenScopes.RULE + ", and all together take up to " + MAX_SCOPES_CHARS
                            + " characters");
            require(
                    lifetime.compareTo(Duration.ofMillis(1)) >= 0 && lifetime.compareTo(settings.maxLifetime()) <= 0,
                    "A token's lifetime must be above zero, and at most " + Values.PREFIX
                            + "tokens.max-lifetime, which is " + settings.maxLifetime());
            requireFit(claims);
            String secret = Secrets.create(random) + Secrets.suffixOf(claims);
            String hash = Sha256.hexOf(secret);
            Instant now = Instant.ofEpochMilli(time.now());
            return add(
                    secret,
                    issuer.get(),
                    new Stored(
                            hash,
                            keys.idOfNew(hash),
                            userId,
                            username,
                            label,
                            TokenScopes.split(TokenScopes.join(scopes)),
                            now,
                            now.plusMillis(lifetime.toMillis()),
                            Optional.empty()));
        });
    }

    @Override
    public Uni<List<Info>> list(String userId) {
        if (!Ids.canBeAUsers(userId)) {
            return Uni.createFrom().item(List.of());
        }
        return CallerContext.toUni(() -> CallerContext.resume(registry.list(userId)))
                .map(tokens -> tokens.stream()
                        .sorted(Comparator.comparing(Stored::createdAt).reversed())
                        .<Info>map(TokenManager::infoOf)
                        .toList());
    }

    @Override
    public Uni<Void> revoke(String userId, String tokenId) {
        return Ids.canBeOurs(tokenId)
                ? remove(userId, tokenId)
                : Uni.createFrom().voidItem();
    }

    @Override
    public Uni<Void> revokeAll(String userId) {
        return remove(userId, null);
    }

    @Override
    public Future<Void> endWithSessions(@Nullable String userId) {
        if (!registry.isSupported()) {
            return Future.succeededFuture();
        }
        // An app that takes no tokens has no use for a report on them.
        boolean reported = !settings.paths().isEmpty();
        if (userId != null) {
            return reported ? removeAndReport(userId, null) : CallerContext.resume(registry.remove(userId, null));
        }
        Future<Void> ended = Steps.toTheEnd(registry::removeEveryones, vertx);
        return reported ? ended.onSuccess(done -> events.fire(new TokenEvent.Revoked(null, null))) : ended;
    }

    @Override
    public CompletableFuture<Void> markRefreshed(String userId, long mark) {
        return settings.paths().isEmpty()
                ? CompletableFuture.completedFuture(null)
                : registry.markRefreshed(userId, mark);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // An outage is logged, and nobody has that token's secret.
    private Future<Issued> add(String secret, Issuer issuer, Stored token) {
        // The request's look-up and the calls here share one store.timeout.
        long start = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(issuer.waitedMillis());
        CompletableFuture<Boolean> adding = registry.add(token, settings.maxPerUser());
        return inTime(start, adding)
                .compose(added -> {
                    if (!added) {
                        throw new TooManyTokens(settings.maxPerUser());
                    }
                    return unlessRevoked(issuer.session(), token, start);
                })
                .onFailure(failure -> {
                    // The write may land after all, and would count against tokens.max-per-user.
                    if (failure instanceof StoreUnavailableException) {
                        adding.whenComplete((added, late) -> registry.remove(token.userId(), token.id()));
                    }
                })
                .compose(kept -> {
                    events.fire(new TokenEvent.Issued(token.userId(), infoOf(token)));
                    return reports.reportApart(new SfAuthEvent.TokenIssued(token.userId(), infoOf(token)));
                })
                .map(reported -> new IssuedToken(secret, infoOf(token)));
    }

    /**
     * {@code revokeAll} ends the sessions first, and then the tokens. So it either finds this token, or has already ended
     * the session that asks for it, which this node may not know yet.
     */
    private Future<Void> unlessRevoked(@Nullable Session issuer, Stored token, long start) {
        if (issuer == null || !issuer.userId().equals(token.userId())) {
            return Future.succeededFuture();
        }
        return inTime(start, sessions.ask(issuer.info()))
                .compose(alive -> alive
                        ? Future.succeededFuture()
                        : inTime(start, registry.remove(token.userId(), token.id()))
                                .transform(removed -> Future.failedFuture(
                                        new UnauthorizedException("The session has ended, so it gets no token"))));
    }

    private Uni<Void> remove(String userId, @Nullable String tokenId) {
        if (!Ids.canBeAUsers(userId)) {
            return Uni.createFrom().voidItem();
        }
        return CallerContext.toUni(() -> removeAndReport(userId, tokenId));
    }

    /** A store does not say whether it removed anything, so we look first. If only the look fails, the token still ends. */
    private Future<Void> removeAndReport(String userId, @Nullable String tokenId) {
        long start = System.nanoTime();
        return CallerContext.resume(registry.list(userId))
                .map(tokens -> tokens.stream()
                        .anyMatch(token -> (tokenId == null || tokenId.equals(token.id()))
                                && token.expiresAt().toEpochMilli() > time.now()))
                .otherwise(false)
                .compose(wasLive -> inTime(start, registry.remove(userId, tokenId))
                        .compose(removed -> wasLive ? reportRevoked(userId, tokenId) : Future.succeededFuture()));
    }

    private <T> Future<T> inTime(long start, CompletableFuture<T> call) {
        return CallerContext.resume(sessions.withinDeadlineFrom(start, call));
    }

    private Future<Void> reportRevoked(String userId, @Nullable String tokenId) {
        events.fire(new TokenEvent.Revoked(userId, tokenId));
        return reports.reportApart(new SfAuthEvent.TokenRevoked(userId, Optional.ofNullable(tokenId)));
    }

    private static void requireFit(Map<String, String> claims) {
        int bytes = 0;
        for (Map.Entry<String, String> claim : claims.entrySet()) {
            String name = claim.getKey();
            require(
                    name != null && !name.isEmpty() && !RESERVED_CLAIMS.contains(name),
                    "A claim needs a name, and these are reserved: " + RESERVED_CLAIMS);
            // UTF-8 would turn half of a surrogate pair into a question mark.
            require(
                    claim.getValue() != null && UTF_8.newEncoder().canEncode(name + " " + claim.getValue()),
                    "The claim " + name + " is null, or is not valid Unicode");
            bytes += (name + claim.getValue()).getBytes(UTF_8).length;
        }
        require(
                claims.size() <= MAX_CLAIMS && bytes <= MAX_CLAIMS_BYTES,
                "A token has up to " + MAX_CLAIMS + " claims, of up to " + MAX_CLAIMS_BYTES + " bytes together");
    }

    private static TokenInfo infoOf(Stored token) {
        return new TokenInfo(
                token.id(), token.label(), token.scopes(), token.createdAt(), token.expiresAt(), token.lastUsedAt());
    }

    private static void require(boolean fits, String rule) {
        if (!fits) {
            throw new IllegalArgumentException(rule);
        }
    }
}
