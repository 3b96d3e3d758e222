package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.net.NetClientOptions;
import io.vertx.core.tracing.TracingPolicy;
import io.vertx.redis.client.ProtocolVersion;
import io.vertx.redis.client.RedisOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Keeps a working connection to each server, made with the TLS, password and proxy of the app's client. */
final class Connections {
    /** Shorter than firewalls and load balancers remember an idle connection. */
    private static final int IDLE_SECONDS = 30;

    private static final int MAX_PIPELINED = 16_384;

    private record Purpose(Node node, boolean blocks) {}

    private final Loop loop;
    private final RedisOptions apps;
    private final Map<Purpose, Connection> connections = new HashMap<>();
    private final Map<Purpose, Connection.HangUps> hangUps = new HashMap<>();
    private boolean closed;

    Connections(Loop loop, RedisOptions apps) {
        this.loop = loop;
        this.apps = apps;
    }

    Connection to(Node node) {
        return find(new Purpose(node, false));
    }

    /** A second connection, for commands that would hold up the look-ups behind them. */
    Connection blockingTo(Node node) {
        return find(new Purpose(node, true));
    }

    boolean isClosed() {
        return closed;
    }

    void close() {
        closed = true;
        List.copyOf(connections.values())
                .forEach(connection -> connection.close(Faults.passing("The app is stopping")));
    }

    private Connection find(Purpose purpose) {
        if (closed) {
            throw Faults.passing("The app is stopping");
        }
        Connection connection = connections.get(purpose);
        if (connection != null && connection.isSilent()) {
            // Whatever forgot this connection has probably forgotten those that nobody has tried since.
            connections.values().stream()
                    .filter(other -> other.isSilent() || other.isIdle())
                    .forEach(Connection::retire);
        }
        if (connection == null || connection.isSpent()) {
            connections.values().removeIf(Connection::isSpent);
            connection = new Connection(
                    loop,
                    purpose.node(),
                    options(purpose.node()),
                    hangUps.computeIfAbsent(purpose, unused -> new Connection.HangUps()));
            connections.put(purpose, connection);
        }
        return connection;
    }

    private RedisOptions options(Node node) {
        // With no lingering, a command that we gave up on is not delivered when the network returns.
        NetClientOptions net =
                new NetClientOptions(apps.getNetClientOptions()).setSoLinger(0).setReconnectAttempts(0);
        net.setConnectTimeout((int) Math.min(loop.timeoutMillis, Integer.MAX_VALUE));
        if (net.getIdleTimeout() == 0) {
            net.setIdleTimeout(
                    (int) net.getIdleTimeoutUnit().convert(IDLE_SECONDS + loop.timeoutMillis / 1000, TimeUnit.SECONDS));
        }
        return new RedisOptions()
                .setConnectionString(node.uri().toString())
                .setNetClientOptions(net)
                .setPassword(apps.getPassword())
                .setProtocolNegotiation(apps.isProtocolNegotiation())
                .setPreferredProtocolVersion(ProtocolVersion.RESP2)
                .setMaxWaitingHandlers(Math.max(MAX_PIPELINED, apps.getMaxWaitingHandlers()))

                // These connections serve all requests at once, so their spans would belong to none.
                .setTracingPolicy(TracingPolicy.IGNORE)
                .setPoolName("sf-auth")
                .setMaxPoolSize(1)
                .setPoolCleanerInterval(-1);
    }
}
