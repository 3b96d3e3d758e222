package io.quarkiverse.sfauth.runtime.store;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Pipelines all our commands over one connection from the app's pool. A connection for each command would overflow the
 * pool's queue of 24 in any burst, and starve the app's own use of Redis.
 */
final class RedisLink {
    private final Redis client;
    private @Nullable Future<RedisConnection> connection;

    RedisLink(Redis client) {
        this.client = client;
    }

    /** After a failure or a missed deadline the next command connects anew, which also follows a failover. */
    Uni<Response> send(Request request) {
        return Uni.createFrom().emitter(emitter -> {
            Future<RedisConnection> used = connect();
            Future<Response> reply = used.compose(open -> open.send(request));
            emitter.onTermination(() -> {
                if (!reply.succeeded() && !isAboutTheCommand(reply.cause())) {
                    drop(used);
                }
            });
            reply.onComplete(emitter::complete, emitter::fail);
        });
    }

    private synchronized Future<RedisConnection> connect() {
        Future<RedisConnection> current = connection;
        if (current == null) {
            Future<RedisConnection> fresh = client.connect();
            connection = fresh;
            fresh.onSuccess(
                    open -> open.exceptionHandler(failure -> drop(fresh)).endHandler(ended -> drop(fresh)));
            return fresh;
        }
        return current;
    }

    private void drop(Future<RedisConnection> used) {
        synchronized (this) {
            if (!used.equals(connection)) {
                return;
            }
            connection = null;
        }
        // Closing alone would hand the same bad socket back to the pool. After a pub/sub command, the pool discards it.
        used.onSuccess(open -> open.send(Request.cmd(Command.UNSUBSCRIBE))
                .timeout(1, TimeUnit.SECONDS)
                .onComplete(sent -> open.close()));
    }

    /** An error from a server that is well, and is still the right one to ask. */
    private static boolean isAboutTheCommand(@Nullable Throwable failure) {
        String message = failure == null ? null : failure.getMessage();
        return message != null && (message.startsWith("OOM ") || message.startsWith("WRONGTYPE "));
    }
}
