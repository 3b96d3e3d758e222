package io.quarkiverse.sfauth.runtime.core.config;

/**
 * What the build has settled.
 *
 * @param contextPath where the app's servlets are, under the root path: empty, or with a leading slash and no trailing one
 * @param storeType the {@code store.type} that the app was built with, or empty
 */
public record BuildFacts(boolean enabled, String contextPath, String storeType) {}
