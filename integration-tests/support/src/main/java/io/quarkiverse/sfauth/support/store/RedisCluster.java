package io.quarkiverse.sfauth.support.store;

import io.quarkiverse.sfauth.support.Waits;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Three primaries, each with a replica. */
public final class RedisCluster implements AutoCloseable {
    private static final int SHARDS = 3;
    private static final int SLOTS = 16_384;

    /** A shard's two nodes are three apart. */
    private final List<RedisServer> nodes;

    /** Takes how long a primary may be silent before its replica takes over. */
    public RedisCluster(Duration nodeTimeout, String... settings) {
        nodes = Stream.generate(() -> new RedisServer(settings))
                .limit(2 * SHARDS)
                .toList();
        for (RedisServer node : nodes) {
            node.configure("cluster-enabled yes");
            node.configure("cluster-node-timeout " + nodeTimeout.toMillis());
            // Or a replica could not take over before the primary's first ping, ten seconds in.
            node.configure("repl-ping-replica-period 1");
            node.start();
            node.insist("CLUSTER SET-CONFIG-EPOCH " + (nodes.indexOf(node) + 1));
        }
        for (int shard = 0; shard < SHARDS; shard++) {
            nodes.get(shard)
                    .insist(IntStream.range(shard * SLOTS / SHARDS, (shard + 1) * SLOTS / SHARDS)
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(" ", "CLUSTER ADDSLOTS ", "")));
        }
        // Not itself: its own late greeting would say that it is still a primary.
        nodes.forEach(node -> nodes.stream()
                .filter(other -> !other.equals(node))
                .forEach(other -> node.insist("CLUSTER MEET 127.0.0.1 " + other.port())));
        for (int shard = 0; shard < SHARDS; shard++) {
            nodes.get(shard + SHARDS)
                    .insist("CLUSTER REPLICATE " + nodes.get(shard).ask("CLUSTER MYID"));
        }
        settle();
    }

    public List<String> urls() {
        return nodes.stream().map(RedisServer::url).toList();
    }

    public List<String> appOptions() {
        return List.of("-Dquarkus.redis.client-type=cluster", "-Dquarkus.redis.hosts=" + String.join(",", urls()));
    }

    public RedisServer primary(int shard) {
        return nodes.get(nodes.get(shard).isPrimary() ? shard : shard + SHARDS);
    }

    public RedisServer replica(int shard) {
        return nodes.get(nodes.get(shard).isPrimary() ? shard + SHARDS : shard);
    }

    /** Waits until every node sees a healthy cluster. */
    public void settle() {
        Waits.until(
                "the cluster has settled",
                () -> nodes.stream().allMatch(node -> {
                    String view = node.ask("CLUSTER NODES");
                    return node.ask("CLUSTER INFO").contains("cluster_state:ok")
                            && !view.contains("fail")
                            && view.lines()
                                            .filter(line -> line.contains("slave"))
                                            .count()
                                    == SHARDS
                            && (node.isPrimary() || node.isReplicating());
                }));
    }

    @Override
    public void close() {
        nodes.forEach(RedisServer::close);
    }
}
