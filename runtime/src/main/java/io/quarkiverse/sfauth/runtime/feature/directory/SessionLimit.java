package io.quarkiverse.sfauth.runtime.feature.directory;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.runtime.core.config.Values;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.signin.SignInStep;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Ends some of a user's sessions, as for {@code session.max-per-user}. That looks after each new session is stored, so sign-ins on two nodes see each other. */
@Singleton
@Priority(Integer.MIN_VALUE) // A sign-in that another step takes back must end no session.
public final class SessionLimit implements SignInStep {
    private static final int ENDED_AT_ONCE = 32;
    private static final Duration AT_ONCE = Duration.ofSeconds(2);

    private final SessionRegistry registry;
    private final AuthEvents events;
    private final int max;

    SessionLimit(SessionRegistry registry, DirectoryConfig config, AuthEvents events) {
        this.events = events;
        this.registry = registry;
        this.max = maxOf(config);
    }

    public static int maxOf(DirectoryConfig config) {
        int max = config.session().maxPerUser().orElse(Integer.MAX_VALUE);
        if (max < 1) {
            throw Values.bad("session.max-per-user", "must be 1 or more. For no limit, remove the setting", "5");
        }
        return max;
    }

    /** Ends the sessions past the limit. If that fails, the new one does not start. */
    @Override
    public Future<Void> confirm(RoutingContext context, Session session) {
        if (max == Integer.MAX_VALUE) {
            return Future.succeededFuture();
        }
        SfSessionInfo added = session.info();
        return CallerContext.resume(registry.list(added.userId()))
                .compose(all -> endEach(
                        added.userId(),
                        all.stream()
                                .sorted(keptFirst(added))
                                .skip(max)
                                .map(SfSessionInfo::id)
                                .toList()));
    }

    /** In batches, so that one user with many sessions does not fill the store's queue. */
    Future<Void> endEach(String userId, List<String> sessionIds) {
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
