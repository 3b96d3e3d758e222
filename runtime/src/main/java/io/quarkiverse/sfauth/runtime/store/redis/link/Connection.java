package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import io.vertx.redis.client.ResponseType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One connection, over which commands are pipelined. It has a client to itself, because only closing the client drops
 * a socket that is stuck in its handshake, or keeps a bad one out of the pool.
 */
final class Connection {
    /** A server may refuse for a long time, and its name may not have moved at all. So connecting anew is rationed. */
    private static final long MIN_AGE_MILLIS = 1000;

    /** How often in a row a server has hung up when asked for its role, as some proxies do. */
    static final class HangUps {
        private static final long REMEMBERED_MILLIS = 60_000;

        private int count;
        private long lastAt;

        boolean tooMany(long now) {
            return count >= 3 && now - lastAt < REMEMBERED_MILLIS;
        }
    }

    final Node node;

    private final Loop loop;
    private final Redis client;
    private final HangUps hangUps;
    private final long openedAt;
    private final Future<RedisConnection> connection;
    private final SharedQuery<Role> role;
    private final LookUpBatches lookUps;
    private final Set<Promise<Response>> waiting = new HashSet<>();
    /** The last answer, or the first query since. */
    private long quietSince;

    private boolean watched;
    private boolean retired;
    private boolean tellsRole = true;
    /** Its end has been counted as a hang-up, or was none. */
    private boolean accountedFor;

    private @Nullable Throwable closedBy;

    Connection(Loop loop, Node node, RedisOptions options, HangUps hangUps) {
        this.openedAt = loop.now();
        this.hangUps = hangUps;
        this.loop = loop;
        this.node = node;
        this.lookUps = new LookUpBatches(loop);
        this.role = new SharedQuery<>(loop, this::askRole);
        this.client = Redis.createClient(loop.vertx, options);
        this.connection = client.connect();
        connection.onComplete(
                open -> {
                    quietSince = loop.now();
                    open.exceptionHandler(this::close)
                            .endHandler(ended -> close(Faults.passing("Redis at " + node + " closed the connection")));
                },
                this::close);
        long slow = loop.after(loop.patienceMillis, () -> explainHandshake(options));
        connection.onComplete(ended -> loop.vertx.cancelTimer(slow));
    }

    Future<Response> send(Request request) {
        if (closedBy != null) {
            return Future.failedFuture(closedBy);
        }
        if (waiting.isEmpty()) {
            quietSince = loop.now();
        }
        Promise<Response> answer = Promise.promise();
        waiting.add(answer);
        watch();
        connection.compose(open -> lookUps.send(open, request)).onComplete(result -> {
            if (waiting.remove(answer)) {
                quietSince = loop.now();
                answer.handle(result);
                closeIfDrained();
            }
        });
        return answer.future();
    }

    /**
     * Believes only a primary: one that was demoted goes on answering reads, from data that may be old. "Not found"
     * costs a user their cookie, so for that the server is asked afresh.
     */
    Future<Response> sendToPrimary(Request request) {
        Future<Role> leased = recentRole();
        return send(request)
                .compose(answer -> (isNotFound(answer) ? role.anew() : leased)
                        .compose(is -> is.primary()
                                ? Future.succeededFuture(answer)
                                : Future.failedFuture(Faults.passing("Redis at " + node + " is not a primary"))))
                .onFailure(failure -> {
                    if (Faults.isReadOnly(failure)) {
                        retire();
                    } else if (Faults.isAboutTheServer(failure)) {
                        tryTheNameAgain();
                    }
                });
    }

    Future<Role> role() {
        return role.anew();
    }

    Future<Role> recentRole() {
        return role.within(Loop.LEASE_MILLIS);
    }

    boolean isSilent() {
        return connection.succeeded() && !waiting.isEmpty() && quietFor(loop.patienceMillis);
    }

    boolean isIdle() {
        return waiting.isEmpty() && quietFor(loop.patienceMillis);
    }

    /** One that could not connect stays for a moment, so that a crowd does not hammer a server that is down. */
    boolean isSpent() {
        return connection.failed() ? quietFor(50) : retired || closedBy != null;
    }

    /** Gets no new calls. Those that it has may still be answered. */
    void retire() {
        retired = true;
        closeIfDrained();
    }

    void close(Throwable cause) {
        if (closedBy != null) {
            return;
        }
        closedBy = cause;
        quietSince = loop.now();
        client.close();
        List<Promise<Response>> lost = List.copyOf(waiting);
        waiting.clear();
        lost.forEach(answer -> answer.fail(cause));
    }

    /**
     * Vert.x waits for ever when {@code HELLO} gets a plain {@code ERR}, as at {@code maxclients}. A handshake without
     * {@code HELLO} tells the error.
     */
    private void explainHandshake(RedisOptions options) {
        if (closedBy != null || connection.isComplete()) {
            return;
        }
        Redis plain = Redis.createClient(loop.vertx, new RedisOptions(options).setProtocolNegotiation(false));
        Future<RedisConnection> opened = plain.connect().onFailure(failure -> {
            if (!connection.isComplete() && String.valueOf(failure.getMessage()).startsWith("ERR ")) {
                close(failure);
            }
        });
        loop.atMost(loop.timeoutMillis, opened).onComplete(over -> plain.close());
    }

    /** A look-up of several values asks first for the one that says whether the thing is there. */
    private static boolean isNotFound(@Nullable Response answer) {
        return answer == null || (answer.type() == ResponseType.MULTI && answer.size() > 0 && answer.get(0) == null);
    }

    /** A primary that was replaced may never learn of it, and only refuse writes. */
    private void tryTheNameAgain() {
        if (loop.now() - openedAt >= MIN_AGE_MILLIS) {
            retire();
        }
    }

    private Future<Role> askRole() {
        if (closedBy != null) {
            return Future.failedFuture(closedBy);
        }
        if (!tellsRole || hangUps.tooMany(loop.now())) {
            return Future.succeededFuture(Role.UNTOLD);
        }
        return send(Request.cmd(Command.INFO).arg("replication"))
                .map(answer -> {
                    hangUps.count = 0;
                    return Role.of(node, answer.toString());
                })
                .recover(failure -> {
                    if (connection.succeeded() && !accountedFor && (closedBy != null || Faults.isHangUp(failure))) {
                        accountedFor = true;
                        hangUps.count++;
                        hangUps.lastAt = loop.now();
                    }
                    tellsRole = !(connection.succeeded() && Faults.isRefusal(failure));
                    return tellsRole ? Future.failedFuture(failure) : Future.succeededFuture(Role.UNTOLD);
                })
                .onSuccess(is -> {
                    // The name may lead to the new primary by now.
                    if (!is.primary()) {
                        retire();
                    } else if (is.lacksReplicas()) {
                        tryTheNameAgain();
                    }
                });
    }

    private void closeIfDrained() {
        if (retired && waiting.isEmpty()) {
            close(Faults.passing("The connection to Redis at " + node + " was replaced"));
        }
    }

    private void watch() {
        if (watched || waiting.isEmpty()) {
            return;
        }
        watched = true;
        loop.after(quietSince + loop.timeoutMillis - loop.now(), () -> {
            watched = false;
            if (!waiting.isEmpty() && quietFor(loop.timeoutMillis)) {
                accountedFor = true;
                close(Faults.passing("Redis at " + node + " does not answer"));
            }
            watch();
        });
    }

    private boolean quietFor(long millis) {
        return loop.now() - quietSince >= millis;
    }
}
