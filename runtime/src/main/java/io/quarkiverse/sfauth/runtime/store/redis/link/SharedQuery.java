package io.quarkiverse.sfauth.runtime.store.redis.link;

import io.vertx.core.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something that many calls want to know from Redis. It is asked once for all who are waiting. */
final class SharedQuery<T> {
    private final Loop loop;
    private final Supplier<Future<T>> ask;
    private @Nullable Future<T> last;
    private long askedAt;
    private @Nullable Future<T> next;

    SharedQuery(Loop loop, Supplier<Future<T>> ask) {
        this.loop = loop;
        this.ask = ask;
    }

    /** An answer that was asked for within so many milliseconds. */
    Future<T> within(long millis) {
        return last != null && !last.failed() && loop.now() - askedAt < millis ? last : anew();
    }

    /** An answer that is asked for after this call. */
    Future<T> anew() {
        if (next != null) {
            return next;
        }
        long left = askedAt + loop.patienceMillis - loop.now();
        if (last == null || last.isComplete() || left <= 0) {
            return askNow();
        }
        next = loop.atMost(left, last).compose(over -> askNow());
        return next;
    }

    private Future<T> askNow() {
        next = null;
        askedAt = loop.now();
        last = ask.get();
        return last;
    }
}
