package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.Future;
import io.vertx.redis.client.Response;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A standalone server, or a primary with replicas. No call needs a replica, so none notices when one is down. */
final class OnePrimary implements Topology {
    private final Connections connections;
    private final List<Node> seeds;
    private final SharedQuery<?> search;
    private Node primary;
    /** It refused a write, which is all that a server without INFO lets us learn. */
    private @Nullable Node readOnly;

    OnePrimary(Loop loop, Connections connections, List<Node> seeds) {
        this.connections = connections;
        this.seeds = seeds;
        this.search = new SharedQuery<>(loop, this::search);
        this.primary = seeds.get(0);
    }

    @Override
    public Future<Response> run(Call call) {
        Node asked = primary;
        if (!seeds.contains(asked)) {
            // The app's own name for the primary counts again as soon as it leads to one.
            search.within(1000);
        }
        return call.over(connections.to(asked)::sendToPrimary).onFailure(failure -> {
            if (Faults.isReadOnly(failure)) {
                readOnly = asked;
            }
        });
    }

    @Override
    public Future<?> rediscover() {
        return search.within(20);
    }

    /** Asks all at once, since any may be frozen. Should several claim to be the primary, a listed one wins. */
    private Future<?> search() {
        List<Node> nodes = Stream.concat(Stream.of(primary), seeds.stream())
                .distinct()
                .sorted(Comparator.comparing((Node node) -> !seeds.contains(node))
                        .thenComparing(node -> node.equals(readOnly)))
                .toList();
        List<Future<Node>> claims =
                nodes.stream().map(node -> primaryFrom(node, true)).toList();
        claims.forEach(claim -> claim.onSuccess(found -> primary = claims.stream()
                .filter(Future::succeeded)
                .findFirst()
                .orElse(claim)
                .result()));
        return Future.any(claims);
    }

    private Future<Node> primaryFrom(Node node, boolean mayFollow) {
        return connections.to(node).role().compose(role -> {
            if (role.primary()) {
                return Future.succeededFuture(node);
            }
            return mayFollow && role.follows() != null
                    ? primaryFrom(role.follows(), false)
                    : Future.failedFuture(Faults.passing("Redis at " + node + " is not a primary"));
        });
    }
}
