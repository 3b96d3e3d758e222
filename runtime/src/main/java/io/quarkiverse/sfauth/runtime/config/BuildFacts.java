package io.quarkiverse.sfauth.runtime.config;

/**
 * What the build has settled.
 *
 * @param contextPath where the app's servlets are, under the root path: empty, or with a leading slash and no trailing one
 */
public record BuildFacts(boolean enabled, String contextPath) {
    public static final BuildFacts USUAL = new BuildFacts(true, "");
}
