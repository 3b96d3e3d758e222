package io.quarkiverse.sfauth.runtime.feature.directory;

import io.quarkiverse.sfauth.SfAuthEvent;
import io.quarkiverse.sfauth.SfSessionDirectory.Step;
import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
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
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@link SfSessionManager} on the registry. */
@ApplicationScoped
public class SessionManager implements SfSessionManager {

    private final SessionRegistry registry;
    private final Directory directory;
    private final AuthEvents events;
    private final Vertx vertx;
    private final UserRoles roles;
    private final List<OtherCredentials> others;

    SessionManager(
            SessionRegistry registry,
            Directory directory,
            AuthEvents events,
            UserRoles roles,
            Vertx vertx,
            @All List<OtherCredentials> others) {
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
        return CallerContext.toUni(() -> reported(registry.remove(userId, sessionId), userId, sessionId));
    }

    @Override
    public Uni<Void> revokeAll(String userId) {
        if (!Ids.canBeAUsers(userId)) {
            return Uni.createFrom().voidItem();
        }
        return CallerContext.toUni(() -> reportedWithOthers(CallerContext.resume(registry.removeAll(userId)), userId));
    }

    @Override
    public void refresh(String userId) {
        roles.forget(Objects.requireNonNull(userId, "The id is null"));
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

    private Future<Void> reported(CompletableFuture<Void> removal, String userId, String sessionId) {
        return CallerContext.resume(removal)
                .compose(done ->
                        events.reportApart(new SfAuthEvent.Revoked(Optional.of(userId), Optional.of(sessionId))));
    }
}
