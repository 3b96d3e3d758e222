package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.cookie.Sha256;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.feature.directory.Ids;
import io.quarkiverse.sfauth.runtime.feature.directory.OtherCredentials;
import io.quarkiverse.sfauth.runtime.feature.directory.Steps;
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
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@link SfTokens} on the registry. */
@ApplicationScoped
public class TokenManager implements SfTokens, OtherCredentials {
    private static final Pattern LABEL = Pattern.compile("[^\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]*");
    private static final int MAX_LABEL_CHARS = 200;
    private static final int MAX_SCOPES_CHARS = 2000;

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
            Vertx vertx) {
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
    public Uni<Issued> issue(SfUser user, String label, Set<String> scopes, Duration lifetime) {
        // Now, since an injected user is gone with its request.
        String userId = user.userId();
        String username = user.username();
        SecurityException refusedAtCall = issuers.refusal();
        Supplier<@Nullable Session> session = issuers.session();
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
            String secret = Secrets.create(random);
            String hash = Sha256.hexOf(secret);
            Instant now = Instant.ofEpochMilli(time.now());
            return add(
                    secret,
                    session.get(),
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
        Future<Void> ended = userId != null
                ? CallerContext.resume(registry.remove(userId, null))
                : Steps.toTheEnd(registry::removeEveryones, vertx);
        // An app that takes no tokens has no use for a line about them.
        return settings.paths().isEmpty()
                ? ended
                : ended.onSuccess(done -> events.fire(new TokenEvent.Revoked(userId, null)));
    }

    private Future<Issued> add(String secret, @Nullable Session issuer, Stored token) {
        return CallerContext.resume(registry.add(token, settings.maxPerUser()))
                .compose(added -> {
                    if (!added) {
                        throw new IllegalStateException(
                                "The user has " + settings.maxPerUser() + " tokens, which is all that " + Values.PREFIX
                                        + "tokens.max-per-user allows. Revoke one first.");
                    }
                    return unlessRevoked(issuer, token);
                })
                .map(kept -> {
                    events.fire(new TokenEvent.Issued(token.userId(), infoOf(token)));
                    return new IssuedToken(secret, infoOf(token));
                });
    }

    /**
     * {@code revokeAll} ends the sessions first, and then the tokens. So it either finds this token, or has already ended
     * the session that asks for it, which this node may not know yet.
     */
    private Future<Void> unlessRevoked(@Nullable Session issuer, Stored token) {
        if (issuer == null || !issuer.userId().equals(token.userId())) {
            return Future.succeededFuture();
        }
        return CallerContext.resume(sessions.ask(issuer.info()))
                .compose(alive -> alive
                        ? Future.succeededFuture()
                        : CallerContext.resume(registry.remove(token.userId(), token.id()))
                                .transform(removed -> Future.failedFuture(
                                        new UnauthorizedException("The session has ended, so it gets no token"))));
    }

    private Uni<Void> remove(String userId, @Nullable String tokenId) {
        if (!Ids.canBeAUsers(userId)) {
            return Uni.createFrom().voidItem();
        }
        return CallerContext.toUni(() -> CallerContext.resume(registry.remove(userId, tokenId))
                .onSuccess(done -> events.fire(new TokenEvent.Revoked(userId, tokenId))));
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
