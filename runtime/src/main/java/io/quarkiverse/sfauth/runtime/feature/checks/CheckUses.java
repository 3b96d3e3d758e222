package io.quarkiverse.sfauth.runtime.feature.checks;

import java.util.List;
import java.util.Map;

/**
 * Where the build found {@code @SfCheck}.
 *
 * @param places each name, with one place that has it
 * @param sockets the checks on each WebSocket endpoint's class, by the endpoint's id
 */
public record CheckUses(Map<String, String> places, Map<String, List<String>> sockets) {}
