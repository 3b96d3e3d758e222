package io.quarkiverse.sfauth.runtime.core.request;

import io.quarkiverse.sfauth.runtime.core.config.Page;

/**
 * The app's address as the browser sees it.
 *
 * @param origin scheme, host and port
 * @param base the browser's path to the app: a proxy's prefix, then the root path. Empty, or with no trailing slash.
 * @param root the end of {@code base} that this server sees too
 */
public record AppAddress(String origin, String base, String root) {
    /** The URL of a path under the root path. */
    public String url(String appPath) {
        return origin + base + appPath;
    }

    public String url(Page page) {
        return page.path() == null ? page.target() : url(page.target());
    }

    /** The path by which this server knows a browser's path, which must lie under the base. */
    public String serverPath(String browserPath) {
        return root + browserPath.substring(base.length());
    }
}
