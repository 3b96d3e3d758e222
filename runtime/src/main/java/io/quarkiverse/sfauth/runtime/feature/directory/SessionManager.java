package io.quarkiverse.sfauth.runtime.feature.directory;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.runtime.core.config.TimeSource;
import io.quarkiverse.sfauth.runtime.core.session.AuthEvents;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.store.SessionRegistry;
import io.quarkiverse.sfauth.runtime.feature.roles.UserRoles;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import jakarta.enterprise.context.ApplicationScoped;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@link SfSessionManager} on the registry. */
@ApplicationScoped
public class SessionManager implements SfSessionManager {

    private final SecureRandom random = new SecureRandom();
    private final SessionRegistry registry;
    private final Directory directory;
    private final AuthEvents events;
    private final Vertx vertx;
    private final UserRoles roles;
    private final List<OtherCredentials> others;
    private final List<UserRecords> records;
    private final TimeSource time;
    private final SessionLimit limit;

    SessionManager(
            SessionRegistry registry,
            Directory directory,
            AuthEvents events,
            UserRoles roles,
            Vertx vertx,
            @All List<OtherCredentials> others,
            @All List<UserRecords> records,
            TimeSource time,
            SessionLimit limit) {
        this.limit = limit;
        this.time = time;
        this.records = records;
        this.others = others;
        this.vertx = vertx;
        this.registry = registry;
        this.directory = directory;
        this.events = events;
        this.roles = roles;
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        if (!Ids.canBeAUsers(userId)) {
            return Uni.createFrom().item(List.of());
        }
        return CallerContext.toUni(() -> CallerContext.resume(registry.list(userId)))
                .map(sessions -> sessions.stream()
                        .sorted(Comparator.comparing(SfSessionInfo::createdAt).reversed())
                        .toList());
    }

    @Override
    public Uni<Void> revoke(String userId, String sessionId) {
        if (!Ids.canBeAUsers(userId) || !Ids.canBeOurs(sessionId)) {
            return Uni.createFrom().voidItem();
        }
        // A store does not say whether it had the session, and only an end that took place is reported.
        return CallerContext.toUni(() -> {
            long start = System.nanoTime();
            return CallerContext.resume(registry.list(userId))
                    .map(live -> live.stream().anyMatch(session -> session.id().equals(sessionId)))
                    .otherwise(false)
                    .compose(wasLive -> CallerContext.resume(
                                    registry.withinDeadlineFrom(start, registry.remove(userId, sessionId)))
                            .compose(done -> wasLive
                                    ? events.reportApart(
                                            new SfAuthEvent.Revoked(Optional.of(userId), Optional.of(sessionId)))
                                    : Future.succeededFuture()));
        });
    }

    @Override
    public Uni<Void> revokeAll(String userId) {
        if (!Ids.canBeAUsers(userId)) {
            return Uni.createFrom().voidItem();
        }
        return CallerContext.toUni(() -> reportedWithOthers(CallerContext.resume(registry.removeAll(userId)), userId));
    }

    @Override
    public Uni<Void> revokeOthers(String userId, String keptSessionId) {
        Objects.requireNonNull(keptSessionId, "The id is null");
        if (!Ids.canBeAUsers(userId)) {
            return Uni.createFrom().voidItem();
        }
        return CallerContext.toUni(() -> CallerContext.resume(registry.list(userId))
                .compose(live -> CallerContext.resume(registry.removeUnlisted(userId, keptSessionId))
                        .compose(done -> limit.endEach(
                                userId,
                                live.stream()
                                        .map(SfSessionInfo::id)
                                        .filter(id -> !id.equals(keptSessionId))
                                        .toList()))));
    }

    /** The records go last, since a user with no second factor left could be signed in without one. */
    @Override
    public Uni<Void> erase(String userId) {
        if (!Ids.canBeAUsers(userId)) {
            return Uni.createFrom().voidItem();
        }
        return revokeAll(userId)
                .eventually(() -> roles.forget(userId))
                .chain(() -> CallerContext.toUni(() -> Future.join(
                                records.stream().map(kept -> kept.erase(userId)).toList())
                        .mapEmpty()));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The registry logs an outage, and tries again.
    public void refresh(String userId) {
        roles.forget(Objects.requireNonNull(userId, "The id is null"));
        if (roles.areResolved() && !registry.isLocal() && Ids.canBeAUsers(userId)) {
            long mark = random.nextLong() | 1;
            // By then every node has asked again anyway.
            Instant until = Instant.ofEpochMilli(time.now()).plus(roles.cacheTtl());
            registry.persist(userId, "sessions " + mark, until, () -> registry.markRefreshed(userId, mark));
            for (int i = 0; i < others.size(); i++) {
                OtherCredentials other = others.get(i);
                registry.persist(userId, "other " + i + " " + mark, until, () -> other.markRefreshed(userId, mark));
            }
        }
    }

    @Override
    public Multi<SfSessionInfo> all() {
        return listing().onItem().transformToIterable(Step::sessions);
    }

    @Override
    public Uni<Long> count() {
        return listing()
                .collect()
                .with(Collectors.summingLong(step -> step.sessions().size()));
    }

    @Override
    public Uni<Void> revokeEveryone() {
        return CallerContext.toUni(() -> reportedWithOthers(Steps.toTheEnd(directory::remove, vertx), null));
    }

    /** The sessions go first, so that none is left to make another credential. They have ended even if the rest then fails. */
    private Future<Void> reportedWithOthers(Future<Void> sessions, @Nullable String userId) {
        return sessions.compose(done -> Future.join(others.stream()
                        .map(other -> other.endWithSessions(userId))
                        .toList())
                .<Void>mapEmpty()
                .eventually(() ->
                        events.reportApart(new SfAuthEvent.Revoked(Optional.ofNullable(userId), Optional.empty()))));
    }

    private Multi<Step> listing() {
        return Multi.createFrom().deferred(() -> {
            AtomicReference<@Nullable Step> last = new AtomicReference<>();
            return Multi.createBy()
                    .repeating()
                    .uni(() -> CallerContext.toUni(() -> CallerContext.resume(directory.list(last.get())))
                            .invoke(last::set))
                    .whilst(step -> step.next().isPresent());
        });
    }
}
