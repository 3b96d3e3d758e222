package io.quarkiverse.sfauth.runtime.store.redis;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Pipelines all our commands over one connection from the app's pool. A connection for each command would overflow the
 * pool's queue of 24 in any burst, and starve the app's own use of Redis.
 */
final class RedisLink {
    /** A connection, which is closed once it is retired and the last command on it has ended. */
    private static final class Line {
        final Future<RedisConnection> connection;
        private final AtomicInteger holders = new AtomicInteger(1);

        Line(Future<RedisConnection> connection) {
            this.connection = connection;
        }

        Line hold() {
            holders.incrementAndGet();
            return this;
        }

        void release() {
            if (holders.decrementAndGet() == 0) {
                // Closing alone would hand the same bad socket back to the pool. After a pub/sub
                // command, the pool discards it.
                connection.onSuccess(open -> open.send(Request.cmd(Command.UNSUBSCRIBE))
                        .timeout(1, TimeUnit.SECONDS)
                        .onComplete(sent -> open.close()));
            }
        }
    }

    private final Redis client;
    private @Nullable Line current;

    RedisLink(Redis client) {
        this.client = client;
    }

    /** After a failure or a missed deadline the next command connects anew, which also follows a failover. */
    Uni<Response> send(Request request) {
        return Uni.createFrom().emitter(emitter -> {
            Line line = take();
            Future<Response> reply = line.connection.compose(open -> open.send(request));
            emitter.onTermination(() -> {
                if (!reply.succeeded()) {
                    retire(line);
                }
                line.release();
            });
            reply.onComplete(emitter::complete, emitter::fail);
        });
    }

    private synchronized Line take() {
        if (current != null) {
            return current.hold();
        }
        Line fresh = new Line(client.connect()).hold();
        current = fresh;
        fresh.connection.onSuccess(
                open -> open.exceptionHandler(failure -> retire(fresh)).endHandler(ended -> retire(fresh)));
        return fresh;
    }

    private void retire(Line line) {
        synchronized (this) {
            if (!line.equals(current)) {
                return;
            }
            current = null;
        }
        line.release();
    }
}
