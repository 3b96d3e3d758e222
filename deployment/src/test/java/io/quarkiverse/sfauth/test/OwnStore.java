package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** An app's own store, which a test can empty, count calls to, and break. */
@ApplicationScoped
class OwnStore implements SfSessionStore {
    enum Health {
        UP,
        FAILING,
        THROWING,
        FROZEN,
        SLOW
    }

    static final Map<String, SfSessionInfo> SESSIONS = new ConcurrentHashMap<>();
    static final AtomicInteger LOOKUPS = new AtomicInteger();
    static final AtomicInteger CALLS = new AtomicInteger();
    static volatile Health health = Health.UP;
    static volatile Runnable duringLookup = () -> {};

    static <T> Uni<T> answer(Supplier<T> work) {
        CALLS.incrementAndGet();
        return switch (health) {
            case UP -> Uni.createFrom().item(work).runSubscriptionOn(task -> new Thread(task).start());
            case FAILING -> Uni.createFrom().failure(new IOException("down"));
            case THROWING -> throw new IllegalStateException("down");
            case FROZEN -> Uni.createFrom().nothing();
            case SLOW -> Uni.createFrom().item(work).onItem().delayIt().by(Duration.ofMillis(300));
        };
    }

    @Override
    public Uni<Void> add(SfSessionInfo session) {
        return answer(() -> SESSIONS.put(session.id(), session)).replaceWithVoid();
    }

    @Override
    public Uni<Boolean> isAlive(SfSessionInfo session) {
        LOOKUPS.incrementAndGet();
        duringLookup.run();
        return answer(() -> SESSIONS.containsKey(session.id()));
    }

    @Override
    public Uni<Void> renew(SfSessionInfo session) {
        return answer(() -> SESSIONS.replace(session.id(), session)).replaceWithVoid();
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        return answer(() -> SESSIONS.values().stream()
                .filter(session -> session.userId().equals(userId))
                .toList());
    }

    @Override
    public Uni<Void> remove(String userId, String sessionId) {
        return answer(() -> SESSIONS.values()
                        .removeIf(session ->
                                session.userId().equals(userId) && session.id().equals(sessionId)))
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> removeAll(String userId) {
        return answer(() ->
                        SESSIONS.values().removeIf(session -> session.userId().equals(userId)))
                .replaceWithVoid();
    }
}
