package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.feature.data.ServerDataCodec.Stored;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Reads and changes server data. A change is a compare-and-set, tried again if another node came first. Results arrive on the caller's Vert.x context. */
@ApplicationScoped
public class ServerValues {

    /** The session has ended, or has another id. */
    public static final class Ended extends RuntimeException {
        private Ended() {
            super(null, null, false, false);
        }
    }

    private static final int TIMEOUTS_TO_WIN = 10;

    /** The last change of each session that has one under way. Changes on one node take turns, so only nodes compete. */
    private final Map<String, CompletableFuture<?>> lastChanges = new ConcurrentHashMap<>();

    private final Blobs blobs;
    private final SessionRegistry registry;
    private final ServerDataCodec codec;
    private final ValueJson json;
    private final long patienceNanos;
    private final Vertx vertx;

    ServerValues(
            Blobs blobs,
            SessionRegistry registry,
            Sealer sealer,
            ValueJson json,
            Settings settings,
            Vertx vertx,
            DataSettings data) {
        this.vertx = vertx;
        this.blobs = blobs;
        this.registry = registry;
        this.codec = new ServerDataCodec(sealer, data.serverDataBytes());
        this.json = json;
        this.patienceNanos = settings.store().timeout().toNanos() * TIMEOUTS_TO_WIN;
    }

    public <T> Future<Optional<T>> get(SfSessionInfo session, String name, Class<T> type) {
        return read(session).compose(stored -> {
            Optional<T> value = valueOf(stored.values(), name, type);
            // So that the old key can be dropped sooner.
            return stored.oldKey()
                    ? change(session, values -> true).transform(resealed -> Future.succeededFuture(value))
                    : unlessEnded(session, stored, value);
        });
    }

    public Future<Void> put(SfSessionInfo session, String name, Object value) {
        String text = json.write(value);
        return change(session, values -> {
                    values.put(name, text);
                    return true;
                })
                .mapEmpty();
    }

    public <T> Future<T> update(SfSessionInfo session, String name, Class<T> type, Function<Optional<T>, T> change) {
        return change(session, values -> {
            T next = Objects.requireNonNull(
                    change.apply(valueOf(values, name, type)), "The new value is null; use remove");
            values.put(name, json.write(next));
            return next;
        });
    }

    public Future<Void> remove(SfSessionInfo session, String name) {
        return change(session, values -> values.remove(name) != null).mapEmpty();
    }

    private <T> Optional<T> valueOf(Map<String, String> values, String name, Class<T> type) {
        String text = values.get(name);
        return text == null ? Optional.empty() : json.read(text, type);
    }

    /** No blob may also mean that the data has moved on with a new id, and then a value must not seem gone. */
    private <T> Future<T> unlessEnded(SfSessionInfo session, Stored stored, T result) {
        return stored.version() != 0
                ? Future.succeededFuture(result)
                : CallerContext.resume(registry.ask(session))
                        .compose(alive -> alive ? Future.succeededFuture(result) : Future.failedFuture(new Ended()));
    }

    private Future<Stored> read(SfSessionInfo session) {
        return CallerContext.resume(blobs.read(session)).map(found -> codec.open(session, found));
    }

    private <T> Future<T> change(SfSessionInfo session, Function<Map<String, String>, T> edit) {
        CompletableFuture<Boolean> mine = new CompletableFuture<>();
        CompletableFuture<?> before = lastChanges.put(session.id(), mine);
        Future<?> turn = before == null ? Future.succeededFuture() : CallerContext.resume(before);
        return turn.compose(ready -> read(session))
                .compose(stored -> attempt(session, stored, edit, System.nanoTime()))
                .andThen(result -> {
                    lastChanges.remove(session.id(), mine);
                    // Those who wait share an outage, or the last would wait a timeout for each. Later, or a long queue
                    // would overflow the stack.
                    vertx.runOnContext(later -> {
                        if (result.cause() instanceof StoreUnavailableException outage) {
                            mine.completeExceptionally(outage);
                        } else {
                            mine.complete(true);
                        }
                    });
                });
    }

    private <T> Future<T> attempt(
            SfSessionInfo session, Stored stored, Function<Map<String, String>, T> edit, long since) {
        Map<String, String> values = new LinkedHashMap<>(stored.values());
        T result = edit.apply(values);
        if (values.equals(stored.values()) && !stored.oldKey()) {
            return unlessEnded(session, stored, result);
        }
        return CallerContext.resume(blobs.write(session, stored.version(), codec.seal(session, values, stored)))
                .compose(written -> written
                        ? Future.succeededFuture(result)
                        : read(session).compose(newer -> {
                            if (newer.version() == stored.version()) {
                                return Future.failedFuture(new Ended());
                            }
                            return System.nanoTime() - since < patienceNanos
                                    ? attempt(session, newer, edit, since)
                                    : Future.failedFuture(new StoreUnavailableException(
                                            new TimeoutException("Other nodes keep changing this session's data")));
                        }));
    }
}
