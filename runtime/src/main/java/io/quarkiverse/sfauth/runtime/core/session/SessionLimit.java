package io.quarkiverse.sfauth.runtime.core.session;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.vertx.core.Future;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Ends some of a user's sessions, as for {@code session.max-per-user}. That looks after each new session is stored, so sign-ins on two nodes see each other. */
@Singleton
public final class SessionLimit {
    private static final int ENDED_AT_ONCE = 32;
    private static final Duration AT_ONCE = Duration.ofSeconds(2);

    private final SessionRegistry registry;
    private final AuthEvents events;
    private final int max;

    SessionLimit(SessionRegistry registry, Settings settings, AuthEvents events) {
        this.events = events;
        this.registry = registry;
        this.max = settings.session().maxPerUser();
    }

    /** Ends the sessions past the limit. If that fails, the new one must not start. */
    @SuppressWarnings("FutureReturnValueIgnored") // No cookie names the session that is taken back.
    Future<Void> makeRoomFor(SfSessionInfo added) {
        if (max == Integer.MAX_VALUE) {
            return Future.succeededFuture();
        }
        return CallerContext.resume(registry.list(added.userId()))
                .compose(all -> endEach(
                        added.userId(),
                        all.stream()
                                .sorted(keptFirst(added))
                                .skip(max)
                                .map(SfSessionInfo::id)
                                .toList()))
                .onFailure(failure -> registry.remove(added.userId(), added.id()))
                .mapEmpty();
    }

    /** In batches, so that one user with many sessions does not fill the store's queue. */
    public Future<Void> endEach(String userId, List<String> sessionIds) {
        int count = Math.min(ENDED_AT_ONCE, sessionIds.size());
        return count == 0
                ? Future.succeededFuture()
                : Future.join(sessionIds.subList(0, count).stream()
                                .map(id -> end(userId, id))
                                .toList())
                        .compose(done -> endEach(userId, sessionIds.subList(count, sessionIds.size())));
    }

    private Future<Void> end(String userId, String sessionId) {
        return CallerContext.resume(registry.remove(userId, sessionId))
                .compose(done ->
                        events.reportApart(new SfAuthEvent.Revoked(Optional.of(userId), Optional.of(sessionId))));
    }

    /** The new one gives way only to a sign-in just after it. Otherwise two at once would end each other. */
    private static Comparator<SfSessionInfo> keptFirst(SfSessionInfo added) {
        Instant start = added.createdAt();
        return Comparator.comparing((SfSessionInfo other) ->
                        other.createdAt().isAfter(start) && other.createdAt().isBefore(start.plus(AT_ONCE)))
                .thenComparing(other -> other.id().equals(added.id()))
                .thenComparing(SfSessionInfo::lastSeenAt)
                .thenComparing(SfSessionInfo::createdAt)
                .reversed();
    }
}
