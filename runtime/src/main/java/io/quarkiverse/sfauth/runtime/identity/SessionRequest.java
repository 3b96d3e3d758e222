package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkus.security.identity.request.BaseAuthenticationRequest;

/** Asks the identity provider manager for the identity of a session that has been checked already. */
public final class SessionRequest extends BaseAuthenticationRequest {
    final Session session;

    SessionRequest(Session session) {
        this.session = session;
    }
}
