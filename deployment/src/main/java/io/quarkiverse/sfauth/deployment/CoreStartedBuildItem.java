package io.quarkiverse.sfauth.deployment;

import io.quarkus.builder.item.EmptyBuildItem;

/** The core's beans are made, and its settings are good. A feature's filters come after this. */
public final class CoreStartedBuildItem extends EmptyBuildItem {}
