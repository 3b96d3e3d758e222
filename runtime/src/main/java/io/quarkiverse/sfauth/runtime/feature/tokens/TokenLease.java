package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.feature.connections.Lease;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenVerdict.Bearer;
import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;

/** A token's connections end when it expires or is revoked. */
record TokenLease(Bearer token, TokenKind kind, Bearers bearers, TimeSource time) implements Lease {
    @Override
    public String id() {
        return token.raw();
    }

    @Override
    public @Nullable SessionUser user() {
        return token.user();
    }

    @Override
    public boolean isKnownOver() {
        return time.now() >= token.endsAt();
    }

    @Override
    public Future<Boolean> stillHolds() {
        // Nobody can revoke a service's token.
        return token.user() == null
                ? Future.succeededFuture(true)
                : CallerContext.resume(bearers.judge(kind, token.raw(), time.now(), () -> false))
                        .compose(verdict -> verdict instanceof TokenVerdict.Unknown
                                ? Future.failedFuture(verdict.outcome())
                                : Future.succeededFuture(verdict instanceof Bearer));
    }
}
