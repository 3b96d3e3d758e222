package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.core.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkus.arc.DefaultBean;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says which sf-auth user an identity is, if any. A caller with a bearer token or a password is none, unless its identity has our attribute. */
@Singleton
@DefaultBean
public class IdentityUsers {
    /** Our mechanisms' name. */
    private static final String SCHEME = "sf-auth";

    private final AccessSettings access;
    private final boolean enabled;

    protected IdentityUsers(Settings settings) {
        this.access = settings.access();
        this.enabled = settings.enabled();
    }

    public final @Nullable SfUser userOf(SecurityIdentity identity) {
        SfUser user = enabled ? claimedByAny(identity) : null;
        return user != null && access.allows(user.userId()) ? user : null;
    }

    /** Whether the identity names a user whom {@code allowed-user-ids} keeps out. */
    public final boolean isKeptOut(SecurityIdentity identity) {
        SfUser user = claimedByAny(identity);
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

    /** Under inclusive authentication the request's identity may be a certificate's, with ours beside it. */
    private @Nullable SfUser claimedByAny(SecurityIdentity identity) {
        SfUser user = claimedBy(identity);
        if (user != null || identity.isAnonymous()) {
            return user;
        }
        Map<String, SecurityIdentity> all = HttpSecurityUtils.getSecurityIdentities(identity);
        SecurityIdentity ours = all == null ? null : all.get(SCHEME);
        return ours == null ? null : claimedBy(ours);
    }

    /** Passes, data and the sign-out would stay the first user's, while the app saw the second. */
    static void requireSameUser(SecurityIdentity ours, SecurityIdentity augmented) {
        Object was = ours.getAttribute(SessionIdentity.USER_ID);
        Object is = augmented.getAttribute(SessionIdentity.USER_ID);
        if (was != null && is != null && !was.equals(is.toString())) {
            throw new IllegalStateException(
                    "A SecurityIdentityAugmentor changed the attribute " + SessionIdentity.USER_ID
                            + ", but an augmentor cannot change the user of a session or token. To act for another user, name that user in an attribute of your own");
        }
    }

    protected static SfUser named(String userId, SecurityIdentity identity) {
        Object username = identity.getAttribute(SessionIdentity.USERNAME);
        return new SessionUser(userId, username == null ? userId : username.toString());
    }
}
