package io.quarkiverse.sfauth.packaged;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;
import io.quarkiverse.sfauth.test.SfSessionStoreContract;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The least that an app's store can be: no optional interface, and the system's clock. */
class MinimalStoreTest extends SfSessionStoreContract {
    @Override
    protected SfSessionStore open() {
        return new MapStore();
    }

    @Override
    protected boolean followsClock() {
        return false;
    }

    private static final class MapStore implements SfSessionStore {
        private final Map<String, SfSessionInfo> sessions = new ConcurrentHashMap<>();

        @Override
        public Uni<Void> add(SfSessionInfo session) {
            return after(() -> sessions.put(session.id(), session));
        }

        @Override
        public Uni<Boolean> isAlive(SfSessionInfo session) {
            return list(session.userId())
                    .map(live -> live.stream().map(SfSessionInfo::id).anyMatch(session.id()::equals));
        }

        @Override
        public Uni<Void> renew(SfSessionInfo session) {
            return after(() -> sessions.computeIfPresent(
                    session.id(), (id, old) -> old.expiresAt().isAfter(session.expiresAt()) ? old : session));
        }

        @Override
        public Uni<List<SfSessionInfo>> list(String userId) {
            return Uni.createFrom()
                    .item(() -> sessions.values().stream()
                            .filter(session -> session.userId().equals(userId)
                                    && session.expiresAt().isAfter(Instant.now()))
                            .toList());
        }

        @Override
        public Uni<Void> remove(String userId, String sessionId) {
            return after(() -> sessions.computeIfPresent(
                    sessionId, (id, old) -> old.userId().equals(userId) ? null : old));
        }

        @Override
        public Uni<Void> removeAll(String userId) {
            return after(
                    () -> sessions.values().removeIf(session -> session.userId().equals(userId)));
        }

        private static Uni<Void> after(Runnable change) {
            return Uni.createFrom().voidItem().invoke(change);
        }
    }
}
