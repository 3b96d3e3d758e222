package io.quarkiverse.sfauth.runtime.feature.devicebinding;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Generations;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.vertx.core.Future;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Tells which of a user's sessions are bound to a device, for a page that lists them. */
@Singleton
public final class BoundSessions {

    private final SessionRegistry registry;
    private final TimeSource time;
    private final boolean enabled;

    BoundSessions(SessionRegistry registry, TimeSource time, DeviceBindingConfig config) {
        this.registry = registry;
        this.time = time;
        this.enabled = config.session().deviceBinding();
    }

    /** Their ids. With device binding off there are none, and the store is not asked. */
    public Future<Set<String>> among(List<SfSessionInfo> sessions) {
        Set<String> bound = ConcurrentHashMap.newKeySet();
        return Future.all(sessions.stream()
                        .filter(session -> enabled)
                        .map(session -> CallerContext.resume(registry.find(session, time.now()))
                                .map(state -> state.filter(stored -> Generations.isTied(stored.generation()))
                                                .isPresent()
                                        && bound.add(session.id())))
                        .toList())
                .map(bound);
    }
}
