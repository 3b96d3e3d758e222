package io.quarkiverse.sfauth.runtime.feature.paseto;

import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenKind;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** PASETO as a kind of bearer token. With no key it claims none. */
@Singleton
public final class PasetoTokens implements TokenKind {

    private final PasetoSettings settings;
    private final @Nullable Pasetos pasetos;

    PasetoTokens(PasetoConfig config, Config raw, Instance<Primitives> primitives) {
        this.settings = PasetoSettings.read(config, raw, primitives.isResolvable());
        this.pasetos = settings.keys().isEmpty()
                ? null
                : new Pasetos(settings, primitives.isResolvable() ? primitives.get() : null);
    }

    public PasetoSettings settings() {
        return settings;
    }

    @Override
    public String name() {
        return "paseto";
    }

    @Override
    public boolean claims(String token) {
        return pasetos != null && Pasetos.looksLikeOne(token);
    }

    @Override
    public CompletableFuture<TokenVerdict> verify(String token, long now, BooleanSupplier callerHasGone) {
        return Objects.requireNonNull(pasetos)
                .verify(token, callerHasGone)
                .thenApply(claims -> ofClaims(token, claims, now))
                .exceptionallyCompose(failure -> CallerContext.unwrapped(failure) instanceof InvalidPaseto refusal
                        ? CompletableFuture.completedFuture(invalid(refusal))
                        : CompletableFuture.failedFuture(failure));
    }

    @PreDestroy
    void close() {
        if (pasetos != null) {
            pasetos.close();
        }
    }

    private TokenVerdict ofClaims(String token, Claims claims, long now) {
        InvalidPaseto fault = claims.faultAt(now);
        Optional<String> subject = Optional.ofNullable(claims.subject());
        return fault != null
                ? invalid(fault)
                : new TokenVerdict.Bearer(
                        token,
                        null,
                        null,
                        subject,
                        settings.principalPrefix() + subject.orElse(""),
                        claims.scopes(),
                        claims.until(),
                        claims::all);
    }

    private static TokenVerdict invalid(InvalidPaseto fault) {
        return new TokenVerdict.Invalid(fault.reason.name().toLowerCase(Locale.ROOT), fault.claim);
    }
}
