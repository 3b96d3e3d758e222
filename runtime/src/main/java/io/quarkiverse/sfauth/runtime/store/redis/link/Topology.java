package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.Future;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.List;
import java.util.function.Function;

/** Knows which server a command belongs to. */
interface Topology {
    /** One command of the store. */
    interface Call {
        String key();

        RedisLink.Kind kind();

        Request request();

        Future<Response> over(Function<Request, Future<Response>> wire);
    }

    /** Makes one attempt. */
    Future<Response> run(Call call);

    /** Looks for a change, after an attempt has failed or met silence. */
    Future<?> rediscover();

    /** For each primary, a key that leads there. */
    default Future<List<String>> shards() {
        return Future.succeededFuture(List.of(""));
    }
}
