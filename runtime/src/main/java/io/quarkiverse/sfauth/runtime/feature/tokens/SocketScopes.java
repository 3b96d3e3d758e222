package io.quarkiverse.sfauth.runtime.feature.tokens;

import java.util.List;
import java.util.Map;

/** What the build found in the {@code @SfScope} of each WebSocket endpoint's class, by the endpoint's id. */
public record SocketScopes(Map<String, List<String>> byEndpoint) {}
