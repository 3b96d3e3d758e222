package io.quarkiverse.sfauth.runtime.feature.connections;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A WebSocket of any library, known by its HTTP connection. Vert.x cannot always tell us that one has closed, so the
 * reference is weak: an open connection is held by its channel or by its identity.
 */
public final class OpenSocket implements OpenConnection {
    private static final String KEY = OpenSocket.class.getName();

    private final WeakReference<HttpConnection> connection;
    private volatile @Nullable OpenConnection socket;

    OpenSocket(HttpConnection connection) {
        this.connection = new WeakReference<>(connection);
        Context local = Vertx.currentContext();
        if (local != null) {
            local.putLocal(KEY, this);
        }
    }

    /** That of the upgrade under way in this Vert.x context, if it has a session. */
    public static @Nullable OpenSocket current() {
        Context local = Vertx.currentContext();
        return local == null ? null : local.getLocal(KEY);
    }

    /** For a bridge that has the socket itself, and so can give a reason for closing it. */
    public void useInstead(OpenConnection socket) {
        this.socket = socket;
    }

    /** The upgrade was refused, or the connection has closed. */
    void dismiss() {
        connection.clear();
    }

    @Override
    public boolean isClosed() {
        OpenConnection known = socket;
        return known != null ? known.isClosed() : connection.refersTo(null);
    }

    @Override
    public void close() {
        OpenConnection known = socket;
        HttpConnection open = connection.get();
        if (known != null) {
            known.close();
        } else if (open != null) {
            open.close();
        }
    }
}
