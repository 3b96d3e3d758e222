package io.quarkiverse.sfauth.runtime.store.redis.link;

import java.net.URI;
import java.net.URISyntaxException;

/** Where one server is. The URI may hold a password, so it is never printed. */
record Node(URI uri) {
    static Node of(String connectionString) {
        return new Node(URI.create(connectionString));
    }

    /** Another server, reached as this one is. Redis leaves the host empty when it means its own. */
    Node at(String host, int port) {
        String name = host.isEmpty() ? uri.getHost() : host.contains(":") ? "[" + host + "]" : host;
        String user = uri.getRawUserInfo() == null ? "" : uri.getRawUserInfo() + "@";
        String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
        boolean socket = uri.getHost() == null;
        try {
            return new Node(new URI((socket ? "redis" : uri.getScheme()) + "://" + user + name + ":" + port
                    + (socket ? "" : uri.getRawPath()) + query));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("Redis names a host that no URI can hold: " + host);
        }
    }

    /** A sentinel has no databases, and refuses SELECT. */
    Node withoutDatabase() {
        if (uri.getHost() == null) {
            return this;
        }
        String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery().replaceAll("(^|&)db=[^&]*", "");
        return of(uri.getScheme() + "://" + uri.getRawAuthority() + query);
    }

    @Override
    public String toString() {
        return uri.getHost() == null ? uri.getPath() : uri.getHost() + ":" + (uri.getPort() < 0 ? 6379 : uri.getPort());
    }
}
