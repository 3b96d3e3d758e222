package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A primary under Sentinel. {@code SENTINEL FAILOVER} promotes a replica and tells the old primary nothing for about
 * ten seconds, during which that accepts writes that are then thrown away. So a write counts only once the replicas
 * have it and, after that, the sentinels still name this primary.
 */
final class WatchedPrimary implements Topology {
    /** A replica that takes longer is left behind, so that a frozen one stops no sign-in. */
    private static final long REPLICA_PATIENCE_MILLIS = 150;
    /** For so long, a sentinel with an older view has not heard the news. Later, the sentinels have been set up anew. */
    private static final long NEWS_MILLIS = 30_000;

    /** WAIT covers the earlier writes of its own connection. It tells whether every replica has them. */
    private record Writer(Connection connection, SharedQuery<Boolean> replicated) {}

    private final Loop loop;
    private final Connections connections;
    private final Sentinels sentinels;
    private final SharedQuery<Sentinels.View> view;
    private final Unreplicated unreplicated;
    private Sentinels.@Nullable View known;
    private long knownAt;
    private int connectedReplicas;
    private @Nullable Writer writer;
    /** Until then, another node's lease on the old primary may still run. */
    private long settledAt;

    private boolean watching;

    WatchedPrimary(Loop loop, Connections connections, Sentinels sentinels) {
        this.loop = loop;
        this.connections = connections;
        this.sentinels = sentinels;
        this.view = new SharedQuery<>(loop, this::look);
        this.unreplicated = new Unreplicated(loop);
    }

    @Override
    public Future<Response> run(Call call) {
        return view.within(Loop.LEASE_MILLIS)
                .compose(now -> unreplicated.owes(call.key())
                        ? resend(call.key(), now.primary()).compose(paid -> send(call, now.primary()))
                        : send(call, now.primary()));
    }

    @Override
    public Future<?> rediscover() {
        return view.within(20);
    }

    private Future<?> resend(String key, Node primary) {
        return unreplicated
                .resend(key, connections.to(primary))
                .recover(failure -> Future.failedFuture(
                        failure instanceof Response
                                ? Faults.ofOneUser("The new primary refuses a revocation that it may lack", failure)
                                : failure));
    }

    private Future<Response> send(Call call, Node primary) {
        return call.kind() == RedisLink.Kind.READ
                ? call.over(connections.to(primary)::sendToPrimary)
                : write(call, primary);
    }

    private Future<Response> write(Call call, Node primary) {
        Writer to = writerTo(primary);
        long sentAt = loop.now();
        return call.over(to.connection()::sendToPrimary)
                .compose(answer -> to.replicated()
                        .anew()
                        .compose(everywhere -> view.anew().compose(after -> {
                            if (after.moving() || !after.primary().equals(primary)) {
                                return Future.failedFuture(
                                        Faults.passing("Sentinel is moving the primary from " + primary));
                            }
                            // From Redis 7.2 on, WAIT says nothing about a write that changed nothing.
                            if (everywhere && answer.toInteger() > 0) {
                                unreplicated.caughtUp(primary, sentAt);
                            } else if (call.kind().revokes()) {
                                unreplicated.add(primary, call.key(), call.request());
                                watch();
                            }
                            return loop.pause(settledAt - loop.now()).map(answer);
                        })));
    }

    /** An idle node must notice the failover too, while it holds revocations for the next primary. */
    private void watch() {
        if (watching || unreplicated.isEmpty() || connections.isClosed()) {
            return;
        }
        watching = true;
        loop.pause(Loop.LEASE_MILLIS)
                .compose(due -> view.within(Loop.LEASE_MILLIS))
                .onComplete(refreshed -> {
                    watching = false;
                    watch();
                });
    }

    private Writer writerTo(Node primary) {
        Connection connection = connections.blockingTo(primary);
        if (writer == null || !writer.connection().equals(connection)) {
            writer = new Writer(connection, new SharedQuery<>(loop, () -> awaitReplicas(connection)));
        }
        return writer;
    }

    private Future<Boolean> awaitReplicas(Connection connection) {
        int expected = Objects.requireNonNull(known).replicas();

        return connection
                .role()
                .compose(role -> connection.send(Request.cmd(Command.WAIT)
                        .arg(role.replicas() < 0 ? expected : role.replicas())
                        .arg(REPLICA_PATIENCE_MILLIS)))
                .map(count -> count.toInteger() >= expected)
                .recover(failure ->
                        Faults.isRefusal(failure) ? Future.succeededFuture(false) : Future.failedFuture(failure));
    }

    private Future<Sentinels.View> look() {
        Sentinels.View before = known;
        return sentinels
                .ask(before == null)
                .map(this::newer)
                .recover(failure -> before == null ? Future.failedFuture(failure) : withoutSentinels(before))
                .onSuccess(now -> {
                    if (!unreplicated.isEmpty()) {
                        unreplicated.resendAll(connections.to(now.primary()));
                    }
                });
    }

    private Sentinels.View newer(Sentinels.View heard) {
        if (known != null && heard.epoch() < known.epoch() && loop.now() - knownAt < NEWS_MILLIS) {
            return known;
        }
        if (known != null && !known.primary().equals(heard.primary())) {
            settledAt = loop.now() + Loop.LEASE_MILLIS;
        }
        known = heard;
        unreplicated.follow(heard.primary());
        knownAt = loop.now();
        // The sentinels' own count includes replicas that are long dead.
        connections.to(heard.primary()).recentRole().onSuccess(role -> connectedReplicas = role.replicas());
        return heard;
    }

    /** A primary that still has all its replicas has not been replaced by one of them. */
    private Future<Sentinels.View> withoutSentinels(Sentinels.View last) {
        return connections
                .to(last.primary())
                .role()
                .compose(role -> role.primary() && role.replicas() >= connectedReplicas
                        ? Future.succeededFuture(last)
                        : Future.failedFuture(Faults.passing(
                                "No Redis sentinel answers, and " + last.primary() + " may have been replaced")));
    }
}
