package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.account.SfAccountEvent;
import io.quarkiverse.sfauth.account.SfFactors;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.feature.directory.UserRecords;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

/** {@link SfFactors} on the accounts. */
@ApplicationScoped
public class FactorManager implements SfFactors, UserRecords {
    private final Accounts accounts;
    private final AccountEvents events;
    private final Vertx vertx;

    FactorManager(Accounts accounts, AccountEvents events, Vertx vertx) {
        this.accounts = accounts;
        this.events = events;
        this.vertx = vertx;
    }

    @Override
    public Uni<Boolean> has(String userId) {
        return list(userId).map(factors -> !factors.isEmpty());
    }

    @Override
    public Uni<List<Factor>> list(String userId) {
        return CallerContext.toUni(() -> CallerContext.resume(accounts.fetch(userId)))
                .map(account ->
                        account.credentials().stream().map(Credential::info).toList());
    }

    @Override
    public Uni<Void> reset(String userId) {
        return CallerContext.toUni(() -> erase(userId));
    }

    @Override
    public Future<Void> erase(String userId) {
        return CallerContext.resume(accounts.delete(userId))
                .compose(removed -> vertx.executeBlocking(() -> report(userId, removed), false))
                .mapEmpty();
    }

    private List<Credential> report(String userId, List<Credential> removed) {
        removed.forEach(gone -> events.report(new SfAccountEvent.Removed(userId, gone.info())));
        return removed;
    }
}
