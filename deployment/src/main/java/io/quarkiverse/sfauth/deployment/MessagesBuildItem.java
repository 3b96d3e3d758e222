package io.quarkiverse.sfauth.deployment;

import io.quarkus.builder.item.MultiBuildItem;

/** A class-path folder with built-in texts, in the bundle {@code sf-auth-messages}. */
public final class MessagesBuildItem extends MultiBuildItem {
    final String folder;

    /** @param folder with a trailing slash */
    public MessagesBuildItem(String folder) {
        this.folder = folder;
    }
}
