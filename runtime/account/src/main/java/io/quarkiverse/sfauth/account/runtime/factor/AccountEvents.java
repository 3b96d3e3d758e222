package io.quarkiverse.sfauth.account.runtime.factor;

import io.quarkiverse.sfauth.SfRefusal;
import io.quarkiverse.sfauth.account.SfAccountEvent;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.session.Causes;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Fires the public events. Its callers are on a worker thread. */
@Singleton
public final class AccountEvents {
    private static final BoundedLog LOG = new BoundedLog(AccountEvents.class);

    private final Event<SfAccountEvent> events;
    private final Vertx vertx;

    AccountEvents(Event<SfAccountEvent> events, Vertx vertx) {
        this.events = events;
        this.vertx = vertx;
    }

    /** The refusal, if an observer throws. */
    Optional<Change.Refused> approve(SfAccountEvent.Enrolling event) {
        try {
            events.fire(event);
            return Optional.empty();
        } catch (RuntimeException failure) {
            Optional<Throwable> refusal =
                    Causes.of(failure).filter(SfRefusal.class::isInstance).findFirst();
            if (refusal.isEmpty()) {
                LOG.errorf(
                        failure,
                        "An observer of Enrolling failed, so the factor is refused. To refuse on purpose, throw SfRefusal");
            }
            AccountAudit.refused(event);
            return Optional.of(
                    new Change.Refused(refusal.map(Throwable::getMessage).orElse(null)));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Quarkus logs the failures of asynchronous observers.
    void report(SfAccountEvent event) {
        AccountAudit.log(event);
        // The request scope lives in the Vert.x context, and an asynchronous observer must not share the caller's.
        VertxContext.createNewDuplicatedContext(VertxContext.getRootContext(vertx.getOrCreateContext()))
                .runOnContext(unused -> events.fireAsync(event));
        try {
            events.fire(event);
        } catch (RuntimeException failure) {
            LOG.errorf(failure, "An observer of %s failed", event.getClass().getSimpleName());
        }
    }
}
