package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.net.ConnectException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Sends the store's commands, and tries each again for as long as {@code store.timeout} allows. */
public final class RedisLink {
    /** What a command does, and so how it may be repeated. */
    public enum Kind {
        READ,
        RENEW,
        ADD,
        /** Ends a session, a token or a generation of cookies. A copy does no harm, however late. */
        REMOVE,
        REMOVE_ALL,
        /** A compare-and-set, whose 0 must mean that it never took effect. */
        SWAP;

        /** A late copy could undo a later sign-out or sign-in, so only one is ever under way. */
        boolean goesAlone() {
            return this == ADD || this == REMOVE_ALL || this == SWAP;
        }

        boolean revokes() {
            return this == REMOVE || this == REMOVE_ALL;
        }
    }

    private static final long PAUSE_MILLIS = 25;
    private static final long REDISCOVER_MILLIS = 100;
    /** A server that refuses connections will not be back within a request, so its users are told soon. */
    private static final long REFUSED_MILLIS = 300;

    private static final long WARN_EVERY_MILLIS = 60_000;

    private final Loop loop;
    private final Connections connections;
    private final Topology topology;
    private long nextWarning;

    public RedisLink(Vertx vertx, RedisOptions options, Duration timeout) {
        this.loop = new Loop(vertx, timeout);
        this.connections = new Connections(loop, options);
        List<Node> seeds = options.getEndpoints().stream().map(Node::of).toList();
        this.topology = switch (options.getType()) {
            case STANDALONE, REPLICATION -> new OnePrimary(loop, connections, seeds);
            case SENTINEL ->
                new WatchedPrimary(loop, connections, new Sentinels(loop, connections, seeds, options.getMasterName()));
            case CLUSTER -> new Cluster(loop, connections, seeds);
        };
    }

    /**
     * The key chooses the server, and stands for the user. A write must answer with a number, which may be above 0 only
     * if this very copy changed something: {@code WAIT} covers no other.
     */
    public Uni<Response> send(Kind kind, String key, Request request) {
        return Uni.createFrom().emitter(caller -> {
            PendingCommand command = new PendingCommand(kind, key, request, caller);
            caller.onTermination(() -> command.over = true);
            loop.run(command::attempt);
        });
    }

    /** For each primary, a key that {@link #send} takes there. */
    public Uni<List<String>> shards() {
        return Uni.createFrom()
                .emitter(caller -> loop.run(() -> safely(topology::shards).onComplete(caller::complete, caller::fail)));
    }

    /** Whether the server does not know the command, or our user may not run it. */
    public static boolean isForbidden(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        return failure instanceof Response
                && (message.startsWith("NOPERM") || message.startsWith("ERR unknown command"));
    }

    public void close() {
        loop.run(connections::close);
    }

    private final class PendingCommand implements Topology.Call {
        private final Kind kind;
        private final String key;
        private final Request request;
        private final UniEmitter<? super Response> caller;
        private final long start = loop.now();
        private volatile boolean over;
        private int attempts;
        private int copies;
        private boolean underWay;

        PendingCommand(Kind kind, String key, Request request, UniEmitter<? super Response> caller) {
            this.kind = kind;
            this.key = key;
            this.request = request;
            this.caller = caller;
        }

        @Override
        public String key() {
            return key;
        }

        @Override
        public Kind kind() {
            return kind;
        }

        @Override
        public Request request() {
            return request;
        }

        @Override
        public Future<Response> over(Function<Request, Future<Response>> wire) {
            // The ping meets a dead connection first, while it is still safe to try another. Any answer will do.
            return kind.goesAlone()
                    ? wire.apply(Request.cmd(Command.PING))
                            .compose(
                                    pong -> sendOver(wire),
                                    failure ->
                                            Faults.isRefusal(failure) ? sendOver(wire) : Future.failedFuture(failure))
                    : sendOver(wire);
        }

        private Future<Response> sendOver(Function<Request, Future<Response>> wire) {
            if (over || underWay) {
                return Future.failedFuture(Faults.passing("Redis has not answered an earlier attempt"));
            }
            copies++;
            Future<Response> answer = wire.apply(request);
            underWay = kind.goesAlone();
            return answer.andThen(ended -> underWay = false);
        }

        /** An attempt that meets silence is retried, but goes on: the server may only be slow. */
        void attempt() {
            if (over) {
                return;
            }
            int mine = ++attempts;
            long retry = loop.after(loop.patienceMillis + PAUSE_MILLIS, () -> {
                if (loop.now() - start < loop.timeoutMillis) {
                    again();
                }
            });
            safely(() -> topology.run(this)).onComplete(result -> {
                boolean notRetried = loop.vertx.cancelTimer(retry);
                if (result.succeeded()
                        && kind == Kind.SWAP
                        && copies > 1
                        && result.result().toInteger() == 0) {
                    caller.fail(Faults.passing("It is unknown whether a write of server data was made"));
                } else if (result.succeeded()) {
                    caller.complete(result.result());
                } else if (mine == attempts) {
                    failed(result.cause(), notRetried);
                }
            });
        }

        private void failed(Throwable cause, boolean notRetried) {
            long limit = loop.timeoutMillis * 4 / 5;
            if (Faults.isRefusal(cause)
                    || loop.now() - start
                            >= (cause instanceof ConnectException ? Math.min(limit, REFUSED_MILLIS) : limit)) {
                caller.fail(Faults.isOfOneUser(cause) ? failureOfOneCall(cause) : cause);
            } else if (notRetried) {
                loop.after(attempts == 1 ? 1 : PAUSE_MILLIS, this::again);
            }
        }

        private void again() {
            if (!over) {
                loop.atMost(
                                REDISCOVER_MILLIS,
                                safely(() -> topology.rediscover().mapEmpty()))
                        .onComplete(done -> attempt());
            }
        }
    }

    /** It starts no outage, so nothing else would log it. */
    private StoreUnavailableException failureOfOneCall(Throwable cause) {
        if (loop.now() >= nextWarning) {
            nextWarning = loop.now() + WARN_EVERY_MILLIS;
            Logger.getLogger(RedisLink.class)
                    .warnf(
                            "A call to the session store failed for one user. This is logged once a minute at most: %s",
                            cause.getMessage());
        }
        return new StoreUnavailableException(cause);
    }

    private static <F> Future<F> safely(Supplier<Future<F>> step) {
        return Future.succeededFuture().compose(unused -> step.get());
    }
}
