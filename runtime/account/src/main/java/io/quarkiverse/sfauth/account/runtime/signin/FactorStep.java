package io.quarkiverse.sfauth.account.runtime.signin;

import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.factor.Accounts;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.core.signin.SignInStep;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Holds the sign-in of a user who has a factor, unless this very request has passed one. */
@Singleton
public final class FactorStep implements SignInStep {
    private static final String PASSED_BY = FactorStep.class.getName() + ".passed";

    private final Accounts accounts;
    private final Page verifyPage;

    FactorStep(Accounts accounts, AccountSettings settings) {
        this.accounts = accounts;
        this.verifyPage = settings.page(AccountPath.VERIFY);
    }

    public static void notePassed(RoutingContext context, String userId) {
        context.put(PASSED_BY, userId);
    }

    @Override
    public Future<Result> decide(RoutingContext context, SessionUser user, boolean reauthenticating) {
        if (hasPassed(context, user)) {
            return Future.succeededFuture(new Continue());
        }
        return CallerContext.resume(accounts.fetch(user.userId()))
                .<Result>map(account -> account.hasFactor() ? new Hold(verifyPage) : new Continue())
                .otherwise(new Refuse(ErrorCode.STORE_UNAVAILABLE, null));
    }

    /** A first factor ends the other sessions, but misses one that was let through and had not yet started. */
    @Override
    public Future<Void> confirm(RoutingContext context, Session session) {
        SessionUser user = session.user();
        if (hasPassed(context, user)) {
            return Future.succeededFuture();
        }
        return CallerContext.resume(accounts.fetch(user.userId()))
                .compose(account -> account.hasFactor()
                        ? Future.failedFuture("The user has just set up a factor")
                        : Future.succeededFuture());
    }

    private static boolean hasPassed(RoutingContext context, SessionUser user) {
        return user.userId().equals(context.get(PASSED_BY));
    }
}
