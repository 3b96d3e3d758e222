package io.quarkiverse.sfauth.runtime.bridge.websocket;

import io.quarkiverse.sfauth.runtime.feature.connections.OpenConnection;
import io.quarkiverse.sfauth.runtime.feature.connections.OpenSocket;
import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.HttpUpgradeCheck;
import io.quarkus.websockets.next.Open;
import io.quarkus.websockets.next.UserData.TypedKey;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Hands each socket to the watch that began with its upgrade. */
@Singleton
public final class SessionSockets implements HttpUpgradeCheck {
    private static final Logger LOG = Logger.getLogger(SessionSockets.class);
    private static final TypedKey<OpenSocket> WATCH = new TypedKey<>("io.quarkiverse.sfauth.watch");

    /** A policy violation, as Quarkus itself says when an identity expires. */
    private static final CloseReason ENDED = new CloseReason(1008, "The session has ended");

    private record Socket(WebSocketConnection connection) implements OpenConnection {
        @Override
        public boolean isClosed() {
            return connection.isClosed();
        }

        @Override
        public void close() {
            connection.close(ENDED).subscribe().with(done -> {}, failure -> LOG.debug("The socket had gone", failure));
        }
    }

    @Override
    public Uni<CheckResult> perform(HttpUpgradeContext upgrade) {
        OpenSocket watch = OpenSocket.current();
        if (watch != null) {
            upgrade.userData().put(WATCH, watch);
        }
        return CheckResult.permitUpgrade();
    }

    void opened(@ObservesAsync @Open WebSocketConnection connection) {
        OpenSocket watch = connection.userData().remove(WATCH);
        if (watch != null) {
            watch.useInstead(new Socket(connection));
        }
    }
}
