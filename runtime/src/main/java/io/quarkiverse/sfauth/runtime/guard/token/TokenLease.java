package io.quarkiverse.sfauth.runtime.guard.token;

import io.quarkiverse.sfauth.runtime.config.TimeSource;
import io.quarkiverse.sfauth.runtime.guard.Lease;
import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.session.SessionUser;
import io.quarkiverse.sfauth.runtime.token.Bearers;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict;
import io.quarkiverse.sfauth.runtime.token.TokenVerdict.Bearer;
import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;

/** A token's connections end when it expires or is revoked. */
record TokenLease(Bearer token, Bearers bearers, TimeSource time) implements Lease {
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
        // Nobody can revoke a PASETO.
        return token.user() == null
                ? Future.succeededFuture(true)
                : CallerContext.resume(bearers.judge(token.raw(), time.now()))
                        .compose(verdict -> verdict instanceof TokenVerdict.Unknown
                                ? Future.failedFuture(verdict.outcome())
                                : Future.succeededFuture(verdict instanceof Bearer));
    }
}
