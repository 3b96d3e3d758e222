package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.SfTokens;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.feature.tokens.TokenSettings;
import jakarta.inject.Singleton;

/** Ends the sessions and API tokens that a stranger may have got before the user had a factor. */
@Singleton
public final class OtherAccess {
    private static final BoundedLog LOG = new BoundedLog(OtherAccess.class);

    private final SfSessionManager sessions;
    private final SfTokens tokens;
    private final boolean hasTokens;
    private final Accounts accounts;
    private final TimeSource time;
    private final long cacheMillis;

    OtherAccess(
            SfSessionManager sessions,
            SfTokens tokens,
            TokenSettings settings,
            Accounts accounts,
            TimeSource time,
            Settings core,
            SessionRegistry registry) {
        this.cacheMillis = registry.isLocal() ? 0 : core.store().cacheTtl().toMillis();
        this.time = time;
        this.accounts = accounts;
        this.sessions = sessions;
        this.tokens = tokens;
        this.hasTokens = !settings.paths().isEmpty();
    }

    /**
     * Does the user's pending sweep, if there is one. It says false and does not throw if that fails: the factor is
     * stored by now, and the user must still see the recovery codes.
     */
    public boolean endIfPending(String userId) {
        try {
            Sweep sweep = accounts.read(userId).sweep;
            if (sweep.pending()) {
                end(userId, sweep.keptSession());
                Sweep done = new Sweep(sweep.keptSession(), false, time.now());
                accounts.update(userId, account -> account.sweep = account.sweep.equals(sweep) ? done : account.sweep);
            }
            return true;
        } catch (RuntimeException failure) {
            LOG.errorf(failure, "A user has a first factor, but the other sessions and tokens may not have ended");
            return false;
        }
    }

    public boolean isSettled(Sweep sweep, long readAt) {
        return sweep.isSettled(readAt, cacheMillis);
    }

    /** Such a caller may be a stranger, with a pass from a factor that was there before. */
    boolean mayHaveEnded(Account account, Caller caller) {
        return !isSettled(account.sweep, caller.readAt())
                && !account.sweep.spares(caller.browser(), caller.startedAt());
    }

    /** Sessions first, so that none makes a token afterwards. */
    private void end(String userId, String keptSession) {
        try {
            sessions.revokeOthers(userId, keptSession).await().indefinitely();
        } finally {
            if (hasTokens) {
                tokens.revokeAll(userId).await().indefinitely();
            }
        }
    }
}
