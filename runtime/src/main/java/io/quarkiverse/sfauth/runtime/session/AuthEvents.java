package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Fires the public events on a worker thread, and bounds the wait for their observers. */
@Singleton
public final class AuthEvents {
    private static final Logger LOG = Logger.getLogger(AuthEvents.class);
    private static final long MAX_APPROVAL_SECONDS = 30;
    private static final long MAX_REPORT_SECONDS = 1;

    private final Event<SfAuthEvent> events;
    private final Vertx vertx;

    AuthEvents(Event<SfAuthEvent> events, Vertx vertx) {
        this.events = events;
        this.vertx = vertx;
    }

    /** False if an observer throws. Fails if the observers cannot be run, or take too long. */
    public Future<Boolean> approve(SfAuthEvent.SigningIn event) {
        return vertx.executeBlocking(
                        () -> {
                            try {
                                events.fire(event);
                                return true;
                            } catch (RuntimeException refusal) {
                                LOG.infof(
                                        "An observer of SigningIn refused a sign-in with %s",
                                        refusal.getClass().getName());
                                LOG.debug("The refusal", refusal);
                                return false;
                            }
                        },
                        false)
                .timeout(MAX_APPROVAL_SECONDS, TimeUnit.SECONDS);
    }

    /** Never fails. The short wait lets the next page see what an observer did. */
    @SuppressWarnings("FutureReturnValueIgnored") // Quarkus logs the failures of asynchronous observers.
    public Future<Void> report(SfAuthEvent event) {
        return vertx.executeBlocking(
                        () -> {
                            events.fireAsync(event);
                            events.fire(event);
                            return event;
                        },
                        false)
                .onFailure(failure -> LOG.errorf(
                        failure, "An observer of %s failed", event.getClass().getSimpleName()))
                .timeout(MAX_REPORT_SECONDS, TimeUnit.SECONDS)
                .transform(unused -> Future.succeededFuture());
    }
}
