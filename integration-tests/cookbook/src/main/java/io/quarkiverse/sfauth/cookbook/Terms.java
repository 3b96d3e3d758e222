package io.quarkiverse.sfauth.cookbook;
import java.util.concurrent.ConcurrentHashMap;
import java.util.Set;
import java.util.Map;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.SfCheckCondition;
import io.quarkiverse.sfauth.SfRoleResolver;
import jakarta.enterprise.context.ApplicationScoped;

// tag::terms[]
@ApplicationScoped
public class Terms implements SfRoleResolver, SfCheckCondition {
    private static final String VERSION = "2";
    private static final String ACCEPTED = "accepted-terms";

    private final Map<String, String> versionByUser = new ConcurrentHashMap<>();

    void accept(String userId) {
        versionByUser.put(userId, VERSION);
    }

    @Override
    public Set<String> roles(SfUser user) {
        return VERSION.equals(versionByUser.get(user.userId())) ? Set.of(ACCEPTED) : Set.of();
    }

    @Override
    public boolean applies(String check, SecurityIdentity identity) {
        return !(check.equals("terms") && identity.hasRole(ACCEPTED));
    }
}
// end::terms[]
