package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfToken;
import io.quarkus.security.PermissionChecker;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import org.jspecify.annotations.Nullable;

// tag::checker[]
@ApplicationScoped
public class Organisations {
    /** Each member's role, by organisation and user id. */
    private final Map<String, Map<String, String>> roles = Map.of(
            "acme", Map.of("1", "owner", "2", "viewer"),
            "globex", Map.of("1", "viewer"));

    private final SfToken token;

    Organisations(SfToken token) {
        this.token = token;
    }

    @PermissionChecker("org-view")
    boolean mayView(SecurityIdentity identity, String org) {
        return roleIn(org, identity) != null;
    }

    @PermissionChecker("org-manage")
    boolean mayManage(SecurityIdentity identity, String org) {
        return "owner".equals(roleIn(org, identity));
    }

    private @Nullable String roleIn(String org, SecurityIdentity identity) {
        if (token.isPresent() && !org.equals(token.claims().get("org"))) {
            return null; // A token works only in the organisation that it was issued for.
        }
        return roles.getOrDefault(org, Map.of()).get(identity.getPrincipal().getName());
    }
}
// end::checker[]
