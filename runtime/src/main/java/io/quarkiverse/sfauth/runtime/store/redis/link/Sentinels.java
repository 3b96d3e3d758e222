package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Asks every sentinel, because for the first seconds of a failover only the one that runs it knows. */
final class Sentinels {
    /** A sentinel that takes longer is not waited for again until it has answered. */
    private static final long PATIENCE_MILLIS = 200;

    /**
     * One sentinel's word.
     *
     * @param promoted it runs a failover, and already names the new primary
     * @param moving it runs a failover, and still names the old primary
     */
    record View(Node primary, long epoch, boolean promoted, boolean moving, int replicas) {}

    private final Loop loop;
    private final Connections connections;
    private final List<Node> seeds;
    private final String name;
    private final Set<Node> doubtful = new HashSet<>();
    private List<Node> learnt = List.of();

    Sentinels(Loop loop, Connections connections, List<Node> seeds, String name) {
        this.loop = loop;
        this.connections = connections;
        this.seeds = seeds;
        this.name = name;
    }

    /** The newest view. With {@code insist}, it waits for a first answer however long that takes. */
    Future<View> ask(boolean insist) {
        List<Node> all =
                Stream.concat(seeds.stream(), learnt.stream()).distinct().toList();
        doubtful.retainAll(all);
        Map<Node, Future<View>> answers = new LinkedHashMap<>();
        all.forEach(node -> answers.put(node, ask(node).onSuccess(view -> doubtful.remove(node))));
        List<Future<View>> every = List.copyOf(answers.values());
        List<Future<View>> trusted = all.stream()
                .filter(node -> !doubtful.contains(node))
                .map(answers::get)
                .toList();
        Future<?> enough = Future.join(trusted)
                .transform(ended ->
                        trusted.stream().anyMatch(Future::succeeded) ? Future.succeededFuture() : Future.join(every));
        return loop.atMost(PATIENCE_MILLIS, enough).compose(over -> {
            answers.forEach((node, answer) -> {
                if (!answer.succeeded()) {
                    doubtful.add(node);
                }
            });
            Future<?> first = Future.any(every);
            return insist || first.isComplete()
                    ? first.map(heard -> newest(every))
                    : Future.failedFuture(Faults.passing("No Redis sentinel answers"));
        });
    }

    private static View newest(List<Future<View>> answers) {
        List<View> views =
                answers.stream().filter(Future::succeeded).map(Future::result).toList();
        return Collections.max(
                views,
                Comparator.comparingLong(View::epoch)
                        .thenComparing(View::promoted)
                        .thenComparing(View::moving));
    }

    private Future<View> ask(Node sentinel) {
        Connection connection = connections.to(sentinel.withoutDatabase());
        Future<Response> state =
                connection.send(Request.cmd(Command.SENTINEL).arg("MASTER").arg(name));
        Future<Response> address = connection.send(
                Request.cmd(Command.SENTINEL).arg("GET-MASTER-ADDR-BY-NAME").arg(name));
        Future<List<Node>> peers = connection
                .send(Request.cmd(Command.SENTINEL).arg("SENTINELS").arg(name))
                .map(found -> found.stream().map(peer -> named(sentinel, peer)).toList())
                .onSuccess(found -> learn(sentinel, found));
        return peers.transform(ended -> Future.all(state, address)).map(both -> {
            Node primary = sentinel.at(
                    address.result().get(0).toString(), address.result().get(1).toInteger());
            boolean failingOver = field(state.result(), "flags").contains("failover_in_progress");
            boolean promoted = !primary.equals(named(sentinel, state.result()));
            return new View(
                    primary,
                    Long.parseLong(field(state.result(), "config-epoch")),
                    promoted,
                    failingOver && !promoted,
                    Integer.parseInt(field(state.result(), "num-slaves")));
        });
    }

    private void learn(Node from, List<Node> peers) {
        learnt = Stream.concat(Stream.of(from), peers.stream()).toList();
    }

    private static Node named(Node base, Response fields) {
        return base.at(field(fields, "ip"), Integer.parseInt(field(fields, "port")));
    }

    private static String field(Response fields, String name) {
        for (int i = 0; i + 1 < fields.size(); i += 2) {
            if (name.equals(fields.get(i).toString())) {
                return fields.get(i + 1).toString();
            }
        }
        return "";
    }
}
