package io.quarkiverse.sfauth.runtime.store.redis.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Redis Cluster. A call needs only the primary of its own slot. The cluster itself makes a planned failover safe. */
final class Cluster implements Topology {
    private static final int SLOTS = 16_384;
    private static final int ASKED_AT_ONCE = 3;
    private static final int MAX_REDIRECTS = 3;
    private static final Pattern REDIRECT = Pattern.compile("(MOVED|ASK) (\\d+) (.*):(\\d+)");

    private final Connections connections;
    private final List<Node> seeds;
    private final SharedQuery<?> map;
    private final @Nullable Node[] owners = new Node[SLOTS];
    private Set<Node> members = Set.of();

    Cluster(Loop loop, Connections connections, List<Node> seeds) {
        this.connections = connections;
        this.seeds = seeds;
        this.map = new SharedQuery<>(loop, this::readMap);
    }

    @Override
    public Future<Response> run(Call call) {
        int slot = slot(call.key());
        Future<?> ready = owners[slot] == null ? rediscover() : Future.succeededFuture();
        return ready.compose(known -> {
            Node owner = owners[slot];
            return owner == null
                    ? Future.failedFuture(Faults.passing("No Redis primary serves slot " + slot))
                    : call.over(request -> send(connections.to(owner), request, MAX_REDIRECTS));
        });
    }

    @Override
    public Future<?> rediscover() {
        return map.within(100);
    }

    @Override
    public Future<List<String>> shards() {
        return map.anew().map(known -> {
            Set<@Nullable Node> left = new HashSet<>(Arrays.asList(owners));
            if (left.contains(null)) {
                throw Faults.passing("Some slots have no Redis primary");
            }
            List<String> keys = new ArrayList<>();
            // The numbers up to 109,757 reach every slot.
            for (int number = 0; !left.isEmpty(); number++) {
                String key = "{" + number + "}";
                if (left.remove(owners[slot(key)])) {
                    keys.add(key);
                }
            }
            return keys;
        });
    }

    /** CRC-16/XMODEM of the part in braces, which each of our keys has. */
    static int slot(String key) {
        int crc = 0;
        for (byte next : key.substring(key.indexOf('{') + 1, key.indexOf('}')).getBytes(UTF_8)) {
            crc ^= (next & 0xff) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
            }
        }
        return crc & (SLOTS - 1);
    }

    private Future<Response> send(Connection connection, Request request, int redirects) {
        return connection.send(request).recover(failure -> {
            Matcher redirect = REDIRECT.matcher(String.valueOf(failure.getMessage()));
            if (redirects == 0 || !redirect.matches()) {
                return Future.failedFuture(failure);
            }
            Connection next =
                    connections.to(connection.node.at(redirect.group(3), Integer.parseInt(redirect.group(4))));
            if (redirect.group(1).equals("ASK")) {
                next.send(Request.cmd(Command.ASKING));
            } else {
                owners[Integer.parseInt(redirect.group(2))] = next.node;
                rediscover();
            }
            return send(next, request, redirects - 1);
        });
    }

    private Future<?> readMap() {
        List<Node> nodes = Stream.concat(seeds.stream(), members.stream())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(nodes);
        return Future.any(nodes.stream()
                .limit(members.isEmpty() ? nodes.size() : ASKED_AT_ONCE)
                .map(node -> connections
                        .to(node)
                        .send(Request.cmd(Command.CLUSTER).arg("SLOTS"))
                        .map(ranges -> learn(node, ranges)))
                .toList());
    }

    /** Each range is its first slot, its last, its primary and then its replicas. */
    private Node learn(Node asked, Response ranges) {
        if (ranges.size() == 0) {
            throw Faults.passing("Redis at " + asked + " knows no slots");
        }
        Set<Node> found = new HashSet<>();
        for (Response range : ranges) {
            Arrays.fill(owners, range.get(0).toInteger(), range.get(1).toInteger() + 1, member(asked, range.get(2)));
            range.stream().skip(2).forEach(entry -> found.add(member(asked, entry)));
        }
        members = found;
        return asked;
    }

    private static Node member(Node asked, Response entry) {
        return asked.at(Objects.toString(entry.get(0), ""), entry.get(1).toInteger());
    }
}
