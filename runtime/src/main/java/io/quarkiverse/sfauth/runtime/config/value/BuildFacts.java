package io.quarkiverse.sfauth.runtime.config.value;

import java.util.List;
import java.util.Map;

/**
 * What the build has settled.
 *
 * @param contextPath where the app's servlets are, under the root path: empty, or with a leading slash and no trailing one
 * @param storeType the {@code store.type} that the app was built with, or empty
 * @param checkUses each name in an {@code @SfCheck}, with one place that has it
 * @param socketChecks the checks on each WebSocket endpoint's class, by the endpoint's id
 * @param socketScopes the same for {@code @SfScope}
 */
public record BuildFacts(
        boolean enabled,
        String contextPath,
        String storeType,
        Map<String, String> checkUses,
        Map<String, List<String>> socketChecks,
        Map<String, List<String>> socketScopes,
        boolean hasBouncyCastle) {

    public static final BuildFacts USUAL = new BuildFacts(true, "", "", Map.of(), Map.of(), Map.of(), true);
}
