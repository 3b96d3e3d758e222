package io.quarkiverse.sfauth.test;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A shared store that keeps generations. A test plays the other node by calling it. */
@Alternative
@Priority(1)
@ApplicationScoped
class StateStore extends OwnStore implements SfSessionStateStore {
    static final Map<String, State> STATES = new ConcurrentHashMap<>();

    @Override
    public Uni<Optional<State>> find(SfSessionInfo session) {
        return isAlive(session)
                .map(alive -> alive ? Optional.of(STATES.getOrDefault(session.id(), State.INITIAL)) : Optional.empty());
    }

    @Override
    public Uni<Void> raise(SfSessionInfo session, long generation, Instant at) {
        return answer(() -> STATES.merge(
                        session.id(),
                        new State(generation, at, 0),
                        (old, next) ->
                                old.generation() < generation ? new State(generation, at, old.refreshMark()) : old))
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> markRefreshed(String userId, long mark) {
        return list(userId)
                .invoke(all -> all.forEach(session -> STATES.merge(
                        session.id(),
                        new State(0, Instant.EPOCH, mark),
                        (old, next) -> new State(old.generation(), old.regeneratedAt(), mark))))
                .replaceWithVoid();
    }
}
