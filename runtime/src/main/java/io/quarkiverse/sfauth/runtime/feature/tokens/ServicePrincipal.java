package io.quarkiverse.sfauth.runtime.feature.tokens;

import io.quarkiverse.sfauth.runtime.core.identity.IdentityWatch;
import java.security.Principal;

/** A caller that is a service. It is never an {@code SfUser}, whatever its subject. */
record ServicePrincipal(String name, IdentityWatch watch) implements Principal, IdentityWatch.Holder {
    @Override
    public String getName() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
