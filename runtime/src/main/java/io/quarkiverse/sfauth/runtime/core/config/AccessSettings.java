package io.quarkiverse.sfauth.runtime.core.config;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * Who may come in, and with which roles.
 *
 * @param allowedUserIds null lets anyone in
 */
public record AccessSettings(@Nullable Set<String> allowedUserIds, Map<String, Set<String>> rolesByUserId) {
    private static final String ALLOWED = "allowed-user-ids";

    static AccessSettings read(SfAuthConfig config, Config raw) {
        List<String> allowed = ids(ALLOWED, config.allowedUserIds());
        if (allowed.isEmpty() && Values.isSet(raw, ALLOWED)) {
            throw Values.bad(
                    ALLOWED, "is set but empty. Name the users, or remove the setting to let anyone in", "42,1337");
        }
        Map<String, Set<String>> roles = new HashMap<>();
        config.roles()
                .forEach((role, ids) -> ids("roles." + role, Optional.of(ids))
                        .forEach(id -> roles.computeIfAbsent(id, unused -> new HashSet<>())
                                .add(role)));
        roles.replaceAll((id, held) -> Set.copyOf(held));
        return new AccessSettings(allowed.isEmpty() ? null : Set.copyOf(allowed), Map.copyOf(roles));
    }

    public boolean allows(String userId) {
        return allowedUserIds == null || allowedUserIds.contains(userId);
    }

    public Set<String> rolesOf(String userId) {
        return rolesByUserId.getOrDefault(userId, Set.of());
    }

    private static List<String> ids(String property, Optional<List<String>> values) {
        List<String> ids = Values.items(values);
        ids.forEach(id -> Values.matching(
                property, id, "[^*\"'\\p{Pi}\\p{Pf}]+", "takes exact user ids, with no wildcard or quotes", "42,1337"));
        return ids;
    }
}
