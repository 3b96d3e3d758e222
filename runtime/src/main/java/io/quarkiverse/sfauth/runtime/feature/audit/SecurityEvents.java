package io.quarkiverse.sfauth.runtime.feature.audit;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSecurityEvent;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import io.quarkiverse.sfauth.runtime.core.identity.SessionIdentities;
import io.quarkiverse.sfauth.runtime.core.reply.Refusals;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.SecurityEventHelper;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;

/** Repeats sign-ins and sign-outs as Quarkus's {@code SecurityEvent}s. */
@Singleton
public final class SecurityEvents {
    private static final BoundedLog LOG = new BoundedLog(SecurityEvents.class);

    private final Event<SfSecurityEvent> events;
    private final SessionIdentities identities;
    private final boolean enabled;

    SecurityEvents(Event<SfSecurityEvent> events, SessionIdentities identities, Config config) {
        this.events = events;
        this.identities = identities;
        this.enabled = Refusals.areSecurityEventsOn(config);
    }

    void signedIn(@Observes @Priority(3) SfAuthEvent.SignedIn event) {
        fire(SfSecurityEvent.Type.SIGN_IN, event.user(), event.session());
    }

    void signedOut(@Observes @Priority(3) SfAuthEvent.SignedOut event) {
        fire(SfSecurityEvent.Type.SIGN_OUT, event.user(), event.session());
    }

    private void fire(SfSecurityEvent.Type type, SfUser user, SfSessionInfo session) {
        if (enabled) {
            SecurityIdentity identity = identities.ofUser(
                    new SessionUser(user.userId(), user.username()),
                    GateResult.NOTHING_TO_ADD,
                    session.expiresAt().getEpochSecond(),
                    new IdentityWatch());
            try {
                SecurityEventHelper.fire(events, new SfSecurityEvent(type, identity));
            } catch (RuntimeException failure) {
                // The app's observers of our own event come later, and must still run.
                LOG.errorf(failure, "An observer of a SecurityEvent failed");
            }
        }
    }
}
