package io.quarkiverse.sfauth.support.store;

import io.quarkiverse.sfauth.support.Waits;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A primary, its replica and three sentinels. The servers are known by the ports of their relays. */
public final class RedisSentinels implements AutoCloseable {
    /** The app's connections come from here, so a cut leaves Redis's own alone. */
    private static final String APP_ADDRESS = "127.0.0.2";

    public final List<RedisServer> sentinels;
    public final List<Relay> relays;
    private final List<RedisServer> servers;

    /** Takes how long a primary may be silent before the sentinels replace it. */
    public RedisSentinels(Duration downAfter) {
        servers = List.of(new RedisServer("appendfsync always"), new RedisServer("appendfsync always"));
        relays = servers.stream()
                .map(server -> new Relay(server.port(), APP_ADDRESS))
                .toList();
        servers.get(1).configure("replicaof 127.0.0.1 " + relays.get(0).port());
        for (int i = 0; i < servers.size(); i++) {
            servers.get(i).configure("replica-announce-port " + relays.get(i).port());
            servers.get(i).start();
        }
        Waits.until("the replica has its copy", servers.get(1)::isReplicating);
        sentinels = Stream.generate(() -> new RedisServer(
                        "sentinel monitor mymaster 127.0.0.1 " + relays.get(0).port() + " 2",
                        "sentinel down-after-milliseconds mymaster " + downAfter.toMillis(),
                        "sentinel failover-timeout mymaster 5000"))
                .limit(3)
                .toList();
        sentinels.forEach(RedisServer::start);
    }

    public List<String> urls() {
        return sentinels.stream().map(RedisServer::url).toList();
    }

    public List<String> appOptions() {
        return List.of(
                "-Dquarkus.redis.client-type=sentinel",
                "-Dquarkus.redis.hosts=" + String.join(",", urls()),
                "-Dquarkus.redis.tcp.local-address=" + APP_ADDRESS);
    }

    /** As the first sentinel has it. */
    public RedisServer primary() {
        return primaryOf(sentinels.get(0));
    }

    public RedisServer replica() {
        return servers.get(1 - servers.indexOf(primary()));
    }

    /** Has the last sentinel begin a failover, and returns at once. */
    public void failOver() {
        sentinels.get(2).insist("SENTINEL FAILOVER mymaster");
    }

    /** Waits until the sentinels know each other and agree, and the replica follows the primary. */
    public void settle() {
        Waits.until(
                "Sentinel has settled",
                () -> replica().isReplicating()
                        && primary().isPrimary()
                        && sentinels.stream()
                                .allMatch(sentinel -> primaryOf(sentinel).equals(primary())
                                        && sentinel.ask("SENTINEL MASTER mymaster")
                                                .matches(".* flags master .* num-other-sentinels 2 .*")
                                        && sentinel.ask("SENTINEL REPLICAS mymaster")
                                                .contains(" flags slave ")));
    }

    @Override
    public void close() {
        sentinels.forEach(RedisServer::close);
        servers.forEach(RedisServer::close);
        relays.forEach(Relay::close);
    }

    private RedisServer primaryOf(RedisServer sentinel) {
        return servers.get(
                sentinel.ask("SENTINEL GET-MASTER-ADDR-BY-NAME mymaster")
                                .endsWith(" " + relays.get(0).port())
                        ? 0
                        : 1);
    }
}
