package io.quarkiverse.sfauth.cookbook;

import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfUser;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

// tag::terms[]
@ApplicationScoped
public class Terms implements SfRoleResolver {
    private static final String VERSION = "2";
    static final String ACCEPTED = "accepted-terms";

    private final Map<String, String> versionByUser = new ConcurrentHashMap<>();

    void accept(String userId) {
        versionByUser.put(userId, VERSION);
    }

    @Override
    public Set<String> roles(SfUser user) {
        return VERSION.equals(versionByUser.get(user.userId())) ? Set.of(ACCEPTED) : Set.of();
    }
}
// end::terms[]
