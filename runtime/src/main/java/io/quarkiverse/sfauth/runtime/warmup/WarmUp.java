package io.quarkiverse.sfauth.runtime.warmup;

import io.quarkus.runtime.ImageMode;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.vertx.http.DomainSocketServerStart;
import io.quarkus.vertx.http.HttpServerStart;
import io.quarkus.vertx.http.HttpsServerStart;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** Runs the {@link Rehearsal}. */
@Singleton
public final class WarmUp {
    private static final Logger LOG = Logger.getLogger(WarmUp.class);

    private final Event<Rehearsal> rehearsals;
    private final AtomicBoolean begun = new AtomicBoolean();
    private volatile boolean sessionData;
    private volatile boolean stopping;

    WarmUp(Event<Rehearsal> rehearsals) {
        this.rehearsals = rehearsals;
    }

    public void includeSessionData() {
        sessionData = true;
    }

    void onHttp(@ObservesAsync HttpServerStart start) {
        runOnce();
    }

    void onHttps(@ObservesAsync HttpsServerStart start) {
        runOnce();
    }

    void onDomainSocket(@ObservesAsync DomainSocketServerStart start) {
        runOnce();
    }

    /** Waits for a rehearsal that is under way, which needs Vert.x and the beans. */
    synchronized void stop(@Observes ShutdownEvent stop) {
        stopping = true;
    }

    private void runOnce() {
        if (!begun.getAndSet(true)) {
            rehearse();
            if (!ImageMode.current().isNativeImage()) {
                ClassList.SIGN_IN.load(() -> stopping);
            }
        }
    }

    private synchronized void rehearse() {
        try {
            if (!stopping) {
                rehearsals.fire(new Rehearsal(sessionData));
            }
        } catch (RuntimeException e) {
            LOG.error("Sign-in could not be prepared. The first sign-in will try again", e);
        }
    }
}
