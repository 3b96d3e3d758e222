package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkus.arc.DefaultBean;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Says which sf-auth user an identity is, if any. A caller with a bearer token or a password is none, unless its identity has our attribute. */
@Singleton
@DefaultBean
public class IdentityUsers {
    private final AccessSettings access;
    private final boolean enabled;

    protected IdentityUsers(Settings settings) {
        this.access = settings.access();
        this.enabled = settings.enabled();
    }

    public final @Nullable SfUser userOf(SecurityIdentity identity) {
        SfUser user = enabled ? claimedBy(identity) : null;
        return user != null && access.allows(user.userId()) ? user : null;
    }

    /** Whether the identity names a user whom {@code allowed-user-ids} keeps out. */
    public final boolean isKeptOut(SecurityIdentity identity) {
        SfUser user = claimedBy(identity);
        return user != null && !access.allows(user.userId());
    }

    /** Whether some mechanism, ours or another, has authenticated the request. */
    public static boolean hasCaller(RoutingContext context) {
        return context.user() instanceof QuarkusHttpUser user
                && !user.getSecurityIdentity().isAnonymous();
    }

    /** The user that the request has been authenticated as so far. */
    public final @Nullable SfUser userOf(RoutingContext context) {
        return context.user() instanceof QuarkusHttpUser caller ? userOf(caller.getSecurityIdentity()) : null;
    }

    public boolean isDeclaredByATest(SecurityIdentity identity) {
        return false;
    }

    protected @Nullable SfUser claimedBy(SecurityIdentity identity) {
        if (identity instanceof SessionIdentity ours) {
            return ours.user();
        }
        if (identity.isAnonymous()) {
            return null;
        }
        Object userId = identity.getAttribute(SessionIdentity.USER_ID);
        if (userId instanceof String id) {
            return named(id, identity);
        }
        return identity.getPrincipal() instanceof SessionIdentity.UserPrincipal principal ? principal.user : null;
    }

    protected static SfUser named(String userId, SecurityIdentity identity) {
        Object username = identity.getAttribute(SessionIdentity.USERNAME);
        return new SessionUser(userId, username == null ? userId : username.toString());
    }
}
