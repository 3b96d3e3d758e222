package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.BaseAuthenticationRequest;

/** Takes the identity of a checked session through the identity provider manager, so that augmentors apply. */
public final class SessionRequest extends BaseAuthenticationRequest {
    final SecurityIdentity identity;

    SessionRequest(SecurityIdentity identity) {
        this.identity = identity;
    }
}
