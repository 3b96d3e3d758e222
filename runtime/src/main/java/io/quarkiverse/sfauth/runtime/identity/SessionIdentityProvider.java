package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.config.Settings;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Gives a session its identity, with the roles that the settings name today. */
@Singleton
public final class SessionIdentityProvider implements IdentityProvider<SessionRequest> {
    private final Instance<Settings> lazySettings;
    private @Nullable Settings settings;

    // Lazy, because Quarkus Security may create its providers before run-time settings exist.
    SessionIdentityProvider(Instance<Settings> settings) {
        this.lazySettings = settings;
    }

    @Override
    public Class<SessionRequest> getRequestType() {
        return SessionRequest.class;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(SessionRequest request, AuthenticationRequestContext context) {
        if (settings == null) {
            settings = lazySettings.get();
        }
        SfSessionInfo info = request.session.info();
        // The absolute end, because a WebSocket is closed at this time and can never be renewed.
        long endSeconds =
                info.createdAt().plus(settings.session().absoluteTimeout()).getEpochSecond();
        return Uni.createFrom()
                .item(new SessionIdentity(
                        request.session.user(), settings.access().rolesOf(info.userId()), endSeconds));
    }
}
