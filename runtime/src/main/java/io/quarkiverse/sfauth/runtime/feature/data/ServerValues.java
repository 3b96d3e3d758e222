package io.quarkiverse.sfauth.runtime.feature.data;

import io.quarkiverse.sfauth.SfServerDataStore;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.cookie.Sealer;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.core.store.StoreUnavailableException;
import io.quarkiverse.sfauth.runtime.feature.data.ServerDataCodec.Stored;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads and changes server data. A change is a compare-and-set, tried again if another node came first. Results arrive on the caller's Vert.x context. */
@ApplicationScoped
public class ServerValues {

    /** The session has ended. */
    public static final class Ended extends RuntimeException {
        private Ended() {
            super(null, null, false, false);
        }
    }

    /** The blob is null if nothing has changed. */
    private record Edited<T>(T result, SfServerDataStore.@Nullable Blob blob) {}

    private static final int TIMEOUTS_TO_WIN = 10;

    private final UserTurns turns;

    /** Decrypting and parsing megabytes would stall an event loop. */
    private final WorkerExecutor threads;

    private final Blobs blobs;
    private final SessionRegistry registry;
    private final ServerDataCodec codec;
    private final ValueJson json;
    private final long patienceNanos;

    ServerValues(
            Blobs blobs,
            SessionRegistry registry,
            Sealer sealer,
            ValueJson json,
            Settings settings,
            DataSettings data,
            Vertx vertx) {
        this.blobs = blobs;
        this.turns = new UserTurns(vertx);
        this.threads = vertx.createSharedWorkerExecutor("sf-auth-server-data", 4);
        this.registry = registry;
        this.codec = new ServerDataCodec(sealer, data.serverDataBytes());
        this.json = json;
        this.patienceNanos = settings.store().timeout().toNanos() * TIMEOUTS_TO_WIN;
    }

    /** Values with an old key are sealed again, so that the key can be dropped sooner. */
    public <T> Future<Optional<T>> get(SfSessionInfo session, String name, Class<T> type) {
        return turns.take(
                session.userId(),
                () -> read(session)
                        .compose(stored -> offLoop(() -> valueOf(stored.values(), name, type))
                                .compose(value -> stored.oldKey()
                                        ? attempt(session, stored, values -> true, System.nanoTime())
                                                .transform(resealed -> Future.succeededFuture(value))
                                        : unlessEnded(session, stored, value))));
    }

    public Future<Void> put(SfSessionInfo session, String name, Object value) {
        return change(session, values -> {
                    values.put(name, json.write(value));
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

    /** No blob may also mean that the session has ended, and then a value must not seem gone. */
    private <T> Future<T> unlessEnded(SfSessionInfo session, Stored stored, T result) {
        return stored.version() != 0
                ? Future.succeededFuture(result)
                : CallerContext.resume(registry.ask(session))
                        .compose(alive -> alive ? Future.succeededFuture(result) : Future.failedFuture(new Ended()));
    }

    private Future<Stored> read(SfSessionInfo session) {
        return CallerContext.resume(blobs.read(session)).compose(found -> offLoop(() -> codec.open(session, found)));
    }

    private <T> Future<T> offLoop(Callable<T> work) {
        return threads.executeBlocking(work, false);
    }

    @PreDestroy
    void close() {
        threads.close();
    }

    private <T> Future<T> change(SfSessionInfo session, Function<Map<String, String>, T> edit) {
        return turns.take(
                session.userId(),
                () -> read(session).compose(stored -> attempt(session, stored, edit, System.nanoTime())));
    }

    private <T> Future<T> attempt(
            SfSessionInfo session, Stored stored, Function<Map<String, String>, T> edit, long since) {
        return offLoop(() -> {
                    Map<String, String> values = new LinkedHashMap<>(stored.values());
                    T result = edit.apply(values);
                    return new Edited<>(
                            result,
                            values.equals(stored.values()) && !stored.oldKey()
                                    ? null
                                    : codec.seal(session, values, stored));
                })
                .compose(edited -> edited.blob() == null
                        ? unlessEnded(session, stored, edited.result())
                        : CallerContext.resume(blobs.write(session, stored.version(), edited.blob()))
                                .compose(written -> written
                                        ? Future.succeededFuture(edited.result())
                                        : again(session, stored.version(), edit, since)));
    }

    private <T> Future<T> again(
            SfSessionInfo session, long lostVersion, Function<Map<String, String>, T> edit, long since) {
        return read(session).compose(newer -> {
            if (newer.version() == lostVersion) {
                return Future.failedFuture(new Ended());
            }
            return System.nanoTime() - since < patienceNanos
                    ? attempt(session, newer, edit, since)
                    : Future.failedFuture(new StoreUnavailableException(
                            new TimeoutException("Other nodes keep changing this session's data")));
        });
    }
}
