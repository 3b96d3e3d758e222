package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Accepts every {@link SessionRequest}: only we can make one, and only for a session that has been checked. */
@Singleton
public final class SessionIdentityProvider implements IdentityProvider<SessionRequest> {
    @Override
    public Class<SessionRequest> getRequestType() {
        return SessionRequest.class;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(SessionRequest request, AuthenticationRequestContext context) {
        return Uni.createFrom().item(request.identity);
    }
}
