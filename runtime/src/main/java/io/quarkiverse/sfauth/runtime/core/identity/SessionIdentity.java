package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkus.security.credential.Credential;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.security.Permission;
import java.security.Principal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A session's identity. Unlike {@code QuarkusSecurityIdentity}, it builds no collections for each request. */
record SessionIdentity(SessionUser user, GateResult.Continue granted, long endSeconds, IdentityWatch watch)
        implements SecurityIdentity {
    static final String USER_ID = "sf_user_id";
    static final String USERNAME = "sf_username";

    /** Still names the user after an augmentor has copied the principal but not the attributes. */
    static final class UserPrincipal implements Principal, IdentityWatch.Holder {
        final SessionUser user;
        final IdentityWatch watch;

        private UserPrincipal(SessionUser user, IdentityWatch watch) {
            this.user = user;
            this.watch = watch;
        }

        @Override
        public IdentityWatch watch() {
            return watch;
        }

        @Override
        public String getName() {
            watch.note();
            return user.userId();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof UserPrincipal principal && principal.user.equals(user);
        }

        @Override
        public int hashCode() {
            return user.hashCode();
        }

        @Override
        public String toString() {
            return getName();
        }
    }

    @Override
    public Principal getPrincipal() {
        watch.note();
        return new UserPrincipal(user, watch);
    }

    @Override
    public boolean isAnonymous() {
        watch.note();
        return false;
    }

    @Override
    public Set<String> getRoles() {
        watch.note();
        return granted.roles();
    }

    @Override
    public boolean hasRole(String role) {
        return getRoles().contains(role);
    }

    @Override
    public Set<Permission> getPermissions() {
        return Set.of();
    }

    @Override
    public Uni<Boolean> checkPermission(Permission permission) {
        return Uni.createFrom().item(false);
    }

    @Override
    public <T extends Credential> @Nullable T getCredential(Class<T> type) {
        return null;
    }

    @Override
    public Set<Credential> getCredentials() {
        return Set.of();
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The signature is Quarkus's.
    public <T> @Nullable T getAttribute(String name) {
        return (T) getAttributes().get(name);
    }

    @Override
    public Map<String, Object> getAttributes() {
        watch.note();
        Map<String, Object> all = new HashMap<>(granted.attributes());
        all.putAll(
                Map.of(USER_ID, user.userId(), USERNAME, user.username(), SessionIdentities.EXPIRE_TIME, endSeconds));
        return Collections.unmodifiableMap(all);
    }
}
