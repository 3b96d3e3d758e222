package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.List;

/**
 * Sends one connection's look-ups from a turn of the event loop in one write, since a write costs more than all the rest
 * of a look-up. Commands keep their order.
 */
final class LookUpBatches {
    private record LookUp(Request request, Promise<Response> answer) {}

    private final Loop loop;
    private final List<LookUp> waiting = new ArrayList<>();
    /** {@code ASKING} holds for the next command alone, so that must not wait or be sent again. */
    private boolean asking;

    LookUpBatches(Loop loop) {
        this.loop = loop;
    }

    Future<Response> send(RedisConnection open, Request request) {
        boolean followsAsking = asking;
        asking = request.command().equals(Command.ASKING);
        if (followsAsking || !request.command().equals(Command.ZMSCORE)) {
            flush(open);
            return open.send(request);
        }
        if (waiting.isEmpty()) {
            loop.run(() -> flush(open));
        }
        Promise<Response> answer = Promise.promise();
        waiting.add(new LookUp(request, answer));
        return answer.future();
    }

    private void flush(RedisConnection open) {
        List<LookUp> batch = List.copyOf(waiting);
        waiting.clear();
        if (batch.size() < 2) {
            sendApart(open, batch);
            return;
        }
        open.batch(batch.stream().map(LookUp::request).toList())
                .onSuccess(answers -> {
                    for (int i = 0; i < batch.size(); i++) {
                        batch.get(i).answer().complete(answers.get(i));
                    }
                })
                // One error fails a whole batch, and may be about one user's key.
                .onFailure(failure -> sendApart(open, batch));
    }

    private static void sendApart(RedisConnection open, List<LookUp> lookUps) {
        lookUps.forEach(lookUp -> open.send(lookUp.request()).onComplete(lookUp.answer()));
    }
}
