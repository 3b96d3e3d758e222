package io.quarkiverse.sfauth.runtime.token;

import io.quarkiverse.sfauth.SfTokenStore.Stored;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.config.token.TokenSettings;
import io.quarkiverse.sfauth.runtime.config.value.Values;
import io.quarkiverse.sfauth.runtime.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.cookie.Sha256;
import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.store.Ids;
import io.quarkiverse.sfauth.runtime.store.TokenRegistry;
import io.quarkiverse.sfauth.runtime.store.TokenScopes;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@link SfTokens} on the registry. */
@ApplicationScoped
public class TokenManager implements SfTokens {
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
    private final Sealer sealer;
    private final TimeSource time;
    private final Event<TokenEvent> events;
    private final SecureRandom random = new SecureRandom();

    TokenManager(TokenRegistry registry, Settings all, Sealer sealer, TimeSource time, Event<TokenEvent> events) {
        this.registry = registry;
        this.settings = all.tokens();
        this.sealer = sealer;
        this.time = time;
        this.events = events;
    }

    @Override
    public Uni<Issued> issue(SfUser user, String label, Set<String> scopes, Duration lifetime) {
        // Now, since an injected user is gone with its request.
        String userId = user.userId();
        String username = user.username();
        return CallerContext.toUni(() -> {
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
            Instant now = Instant.ofEpochMilli(time.now());
            return add(
                    secret,
                    new Stored(
                            Sha256.hexOf(secret),
                            sealer.randomId(),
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

    private Future<Issued> add(String secret, Stored token) {
        return CallerContext.resume(registry.add(token, settings.maxPerUser())).map(added -> {
            if (!added) {
                throw new IllegalStateException("The user has " + settings.maxPerUser() + " tokens, which is all that "
                        + Values.PREFIX + "tokens.max-per-user allows. Revoke one first.");
            }
            events.fire(new TokenEvent.Issued(token.userId(), infoOf(token)));
            return new IssuedToken(secret, infoOf(token));
        });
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
