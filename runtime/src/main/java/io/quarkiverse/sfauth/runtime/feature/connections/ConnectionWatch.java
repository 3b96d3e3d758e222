package io.quarkiverse.sfauth.runtime.feature.connections;

import io.quarkiverse.sfauth.runtime.core.config.BoundedLog;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkiverse.sfauth.runtime.feature.roles.UserRoles;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/**
 * Closes the connections of sessions and tokens that have ended, or whose user the role resolver refuses, in rounds that run only while there are any. The near cache keeps
 * the rounds to one store call for a session each {@code store.cache-ttl}.
 *
 * <p>All but {@link #add} runs on one event loop. There is no lock, because callers hold their connection's.
 */
@Singleton
public final class ConnectionWatch {
    private static final BoundedLog LOG = new BoundedLog(ConnectionWatch.class);
    private static final long PAUSE_MILLIS = 500;

    /** Store calls at once. A whole round at once would fill the client's queue, and fail users' requests. */
    private static final int LANES = 256;

    /** A lane goes on after this long, so that a shard that is down delays no other's sessions. */
    private static final long PATIENCE_MILLIS = 100;

    /** Calls to the role resolver at once. It shares the app's database with users' requests. */
    private static final int RESOLVER_LANES = 8;

    private record Arrival(Lease lease, OpenConnection connection) {}

    private static final class Watched {
        final List<OpenConnection> connections = new ArrayList<>(1);
        final Lease lease;
        /** When the role resolver is next due. Never while it is being asked. */
        long nextRolesAt;

        /** When the store is next due, by {@link System#nanoTime}, unless it is being asked. */
        long nextLookUpAt = System.nanoTime();

        boolean lookingUp;

        Watched(Lease lease) {
            this.lease = lease;
        }
    }

    private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
    private final Map<String, Watched> byLease = new HashMap<>();
    private final Queue<Watched> dueForRoles = new ArrayDeque<>();
    private final AtomicBoolean running = new AtomicBoolean();

    private final Context loop;
    private final long pauseInOutageMillis;
    private final UserRoles resolver;
    private final long resolverCacheMillis;
    private final TimeSource time;
    private int resolvingRoles;
    private volatile boolean stopped;

    ConnectionWatch(Vertx vertx, Settings settings, UserRoles resolver, TimeSource time) {
        this.resolver = resolver;
        this.resolverCacheMillis = resolver.cacheTtl().toMillis();
        this.time = time;

        this.loop = VertxContext.getRootContext(vertx.getOrCreateContext());
        // Failures are not cached.
        this.pauseInOutageMillis =
                Math.max(PAUSE_MILLIS, settings.store().cacheTtl().toMillis());
    }

    void add(Lease lease, OpenConnection connection) {
        arrivals.add(new Arrival(lease, connection));
        start();
    }

    @PreDestroy
    void stop() {
        stopped = true;
    }

    private void start() {
        if (running.compareAndSet(false, true)) {
            loop.runOnContext(unused -> round());
        }
    }

    private void round() {
        if (stopped) {
            return;
        }
        for (Arrival arrival = arrivals.poll(); arrival != null; arrival = arrivals.poll()) {
            Lease lease = arrival.lease();
            byLease.computeIfAbsent(lease.id(), id -> new Watched(lease))
                    .connections
                    .add(arrival.connection());
        }
        byLease.values().removeIf(watched -> {
            watched.connections.removeIf(OpenConnection::isClosed);
            if (!watched.connections.isEmpty() && watched.lease.isKnownOver()) {
                closeAll(watched);
            }
            return watched.connections.isEmpty();
        });
        if (byLease.isEmpty()) {
            running.set(false);
            if (!arrivals.isEmpty()) {
                start();
            }
            return;
        }
        for (Watched watched : byLease.values()) {
            if (time.now() >= watched.nextRolesAt) {
                watched.nextRolesAt = Long.MAX_VALUE;
                dueForRoles.add(watched);
            }
        }
        resolveRoles();
        Queue<Watched> waiting = byLease.values().stream()
                .filter(watched -> !watched.lookingUp && System.nanoTime() - watched.nextLookUpAt >= 0)
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<Future<Void>> lanes = new ArrayList<>();
        for (int i = Math.min(LANES, waiting.size()); i > 0; i--) {
            Promise<Void> done = Promise.promise();
            lanes.add(done.future());
            ask(waiting, done);
        }
        Future.join(lanes)
                .onComplete(all -> loop.runOnContext(unused -> loop.owner().setTimer(PAUSE_MILLIS, timer -> round())));
    }

    /** No round waits for this: a slow resolver must not delay revocations. */
    private void resolveRoles() {
        while (resolvingRoles < RESOLVER_LANES && !dueForRoles.isEmpty() && !stopped) {
            Watched watched = dueForRoles.remove();
            SessionUser user = watched.lease.user();
            if (user != null) {
                resolver.noteMark(user.userId(), watched.lease.refreshMark());
            }
            CompletableFuture<GateResult> gateResult =
                    user == null || watched.connections.isEmpty() ? null : resolver.of(user, time.now());
            if (gateResult != null && gateResult.isDone()) {
                apply(gateResult.join(), watched);
            } else if (gateResult != null) {
                resolvingRoles++;
                Future.fromCompletionStage(gateResult, loop).onSuccess(answer -> {
                    resolvingRoles--;
                    apply(answer, watched);
                    resolveRoles();
                });
            }
        }
    }

    /** As in a store outage, a failure closes nothing. It is not cached, and is logged each time, so the next try waits. */
    private void apply(GateResult answer, Watched watched) {
        watched.nextRolesAt = time.now() + (answer instanceof GateResult.Unknown ? resolverCacheMillis : 0);
        if (answer instanceof GateResult.Refused) {
            closeAll(watched);
        }
    }

    /** One lane. An outage closes nothing. */
    private void ask(Queue<Watched> waiting, Promise<Void> done) {
        Watched watched = waiting.poll();
        if (watched == null) {
            done.complete();
            return;
        }
        // An app's own store may keep state in the context, as it can in a request.
        Context own = VertxContext.createNewDuplicatedContext(loop);
        VertxContextSafetyToggle.setContextSafe(own, true);
        watched.lookingUp = true;
        Promise<Void> free = Promise.promise();
        long timer = loop.owner().setTimer(PATIENCE_MILLIS, unused -> free.tryComplete());
        free.future().onComplete(unused -> ask(waiting, done));
        own.runOnContext(unused -> Future.succeededFuture(watched.lease)
                .compose(Lease::stillHolds)
                .onComplete(holds -> {
                    watched.lookingUp = false;
                    watched.nextLookUpAt = System.nanoTime() + (holds.failed() ? pauseInOutageMillis * 1_000_000 : 0);
                    if (holds.succeeded() && !holds.result()) {
                        closeAll(watched);
                    }
                    loop.owner().cancelTimer(timer);
                    free.tryComplete();
                }));
    }

    private static void closeAll(Watched watched) {
        for (OpenConnection connection : watched.connections) {
            try {
                if (!connection.isClosed()) {
                    connection.close();
                }
            } catch (RuntimeException e) {
                LOG.errorf(e, "A connection of an ended session could not be closed");
            }
        }
        watched.connections.clear();
    }
}
