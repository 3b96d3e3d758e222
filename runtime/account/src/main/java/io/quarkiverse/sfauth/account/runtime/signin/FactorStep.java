package io.quarkiverse.sfauth.account.runtime.signin;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.account.runtime.config.AccountPath;
import io.quarkiverse.sfauth.account.runtime.config.AccountSettings;
import io.quarkiverse.sfauth.account.runtime.factor.Accounts;
import io.quarkiverse.sfauth.runtime.core.config.Page;
import io.quarkiverse.sfauth.runtime.core.reply.ErrorCode;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.core.signin.SignInStep;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Holds the sign-in of a user who has a factor, unless this very request has passed one. */
@Singleton
public final class FactorStep implements SignInStep {
    private static final String PASSED_BY = FactorStep.class.getName() + ".passed";
    private static final String HAD_NONE = FactorStep.class.getName() + ".none";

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
        if (user.userId().equals(context.get(PASSED_BY))) {
            return Future.succeededFuture(new Continue());
        }
        return CallerContext.resume(accounts.fetch(user.userId()))
                .<Result>map(account -> {
                    if (account.hasFactor()) {
                        return new Hold(verifyPage);
                    }
                    context.put(HAD_NONE, true);
                    return new Continue();
                })
                .otherwise(new Refuse(ErrorCode.STORE_UNAVAILABLE, null));
    }

    /** A first factor ends the other sessions, but misses one that was let through and has not yet started. */
    void endIfEnrolledMeanwhile(
            @Observes SfAuthEvent.SignedIn event, CurrentVertxRequest request, SfSessionManager sessions) {
        RoutingContext context = request.getCurrent();
        String userId = event.user().userId();
        if (context != null
                && context.get(HAD_NONE) != null
                && accounts.read(userId).hasFactor()) {
            sessions.revoke(userId, event.session().id()).await().indefinitely();
        }
    }
}
