package io.quarkiverse.sfauth.deployment;

import io.quarkus.builder.item.SimpleBuildItem;
import java.util.List;
import java.util.Map;

/** Where the app has {@code @SfCheck}, in the terms of {@code BuildFacts}. */
final class CheckUsesBuildItem extends SimpleBuildItem {

    final Map<String, String> places;
    final Map<String, List<String>> sockets;

    CheckUsesBuildItem(Map<String, String> places, Map<String, List<String>> sockets) {
        this.places = places;
        this.sockets = sockets;
    }
}
