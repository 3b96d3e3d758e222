package io.quarkiverse.sfauth.benchmark.full;

import io.quarkiverse.sfauth.SfRoleResolver;
import io.quarkiverse.sfauth.SfUser;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Set;

/** It reads no database, whose cost would be the app's own. */
@ApplicationScoped
public class Members implements SfRoleResolver {
    @Override
    public Set<String> roles(SfUser user) {
        return Set.of("member");
    }
}
