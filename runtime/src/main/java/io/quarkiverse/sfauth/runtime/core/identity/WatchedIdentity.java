package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkus.security.credential.Credential;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.security.Permission;
import java.security.Principal;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An augmentor's copy of a session's identity, which notes reads as the original does. */
record WatchedIdentity(SecurityIdentity copy, IdentityWatch watch) implements SecurityIdentity {
    private SecurityIdentity read() {
        watch.note();
        return copy;
    }

    @Override
    public Principal getPrincipal() {
        return read().getPrincipal();
    }

    @Override
    public boolean isAnonymous() {
        return read().isAnonymous();
    }

    @Override
    public Set<String> getRoles() {
        return read().getRoles();
    }

    @Override
    public boolean hasRole(String role) {
        return read().hasRole(role);
    }

    @Override
    public Set<Permission> getPermissions() {
        return read().getPermissions();
    }

    @Override
    public Uni<Boolean> checkPermission(Permission permission) {
        return read().checkPermission(permission);
    }

    @Override
    public <T extends Credential> @Nullable T getCredential(Class<T> type) {
        return read().getCredential(type);
    }

    @Override
    public Set<Credential> getCredentials() {
        return read().getCredentials();
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // The signature is Quarkus's.
    public <T> @Nullable T getAttribute(String name) {
        return read().getAttribute(name);
    }

    @Override
    public Map<String, Object> getAttributes() {
        return read().getAttributes();
    }
}
