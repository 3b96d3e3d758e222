package io.quarkiverse.sfauth.runtime.core.request;

import java.util.List;

/**
 * What Quarkus itself serves.
 *
 * @param neverGuarded the health probes and the Dev UI, as patterns from the server's root
 * @param indexPage the file that the static handler serves for a directory
 */
public record FrameworkPaths(List<String> neverGuarded, String indexPage) {}
