package io.quarkiverse.sfauth.deployment;

import io.quarkus.builder.item.MultiBuildItem;

/** A warning to log each time the app starts. */
public final class StartWarningBuildItem extends MultiBuildItem {
    final String message;

    StartWarningBuildItem(String message) {
        this.message = message;
    }
}
