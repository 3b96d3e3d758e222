package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.core.store.UnfitStoreException;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which bearer tokens are ours to judge, and judges them. */
@Singleton
public final class Bearers {
    private static final BoundedLog LOG = new BoundedLog(Bearers.class);
    private static final int MAX_CHARS = 8192;
    private static final Pattern WORD = Pattern.compile("[\\w.-]{" + Secrets.CHARS + ",}+");

    private final List<TokenKind> kinds;
    private final AtomicBoolean warned = new AtomicBoolean();

    Bearers(@All List<TokenKind> kinds) {
        this.kinds = kinds;
    }

    /** Null for one that is left to the app's other mechanisms. */
    @Nullable
    TokenKind kindOf(String token) {
        return kinds.stream().filter(kind -> kind.claims(token)).findFirst().orElse(null);
    }

    /** The kind of the first token that is anywhere in the text, such as between quotes or after another word. */
    @Nullable
    TokenKind kindWithin(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> kindOf(word.group()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The result never fails, and may arrive on any thread. */
    CompletableFuture<TokenVerdict> judge(TokenKind kind, String token, long now, BooleanSupplier callerHasGone) {
        return token.length() > MAX_CHARS
                ? CompletableFuture.completedFuture(new TokenVerdict.Invalid("oversized"))
                : kind.verify(token, now, callerHasGone).exceptionally(this::ofFailure);
    }

    private TokenVerdict ofFailure(Throwable wrapped) {
        Throwable failure = CallerContext.unwrapped(wrapped);
        if (failure instanceof RejectedExecutionException) {
            return TokenVerdict.Unknown.BUSY;
        } else if (failure instanceof CancellationException) {
            return TokenVerdict.Unknown.CALLER_GONE;
        } else if (failure instanceof UnfitStoreException) {
            if (warned.compareAndSet(false, true)) {
                LOG.errorf(null, "%s", String.valueOf(failure.getMessage()));
            }
        } else if (!(failure instanceof StoreUnavailableException)) {
            LOG.errorf(failure, "A token could not be verified");
            return new TokenVerdict.Invalid("error");
        }
        return TokenVerdict.Unknown.STORE_UNAVAILABLE;
    }
}
