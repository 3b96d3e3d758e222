package io.quarkiverse.sfauth.runtime.identity;

import java.security.Principal;

/** The caller of a PASETO. It is never an {@code SfUser}, whatever its subject. */
record ServicePrincipal(String name, IdentityWatch watch) implements Principal {
    @Override
    public String getName() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
