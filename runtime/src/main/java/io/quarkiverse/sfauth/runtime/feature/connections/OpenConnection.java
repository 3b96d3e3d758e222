package io.quarkiverse.sfauth.runtime.feature.connections;

/** A WebSocket or an event stream that must end with its session. Both methods work on any thread. */
public interface OpenConnection {
    boolean isClosed();

    void close();
}
