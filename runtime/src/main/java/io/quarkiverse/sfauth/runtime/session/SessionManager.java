package io.quarkiverse.sfauth.runtime.session;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionManager;
import io.quarkiverse.sfauth.runtime.store.SessionRegistry;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** {@link SfSessionManager} on the registry. */
@ApplicationScoped
public class SessionManager implements SfSessionManager {
    private static final Pattern SESSION_ID = Pattern.compile("[\\w-]{1,64}");
    private static final Pattern USER_ID = Pattern.compile("\\P{Cc}{1,1024}");

    private final SessionRegistry registry;
    private final Event<SessionsRevoked> revocations;

    SessionManager(SessionRegistry registry, Event<SessionsRevoked> revocations) {
        this.registry = registry;
        this.revocations = revocations;
    }

    @Override
    public Uni<List<SfSessionInfo>> list(String userId) {
        if (!canExist(USER_ID, userId)) {
            return Uni.createFrom().item(List.of());
        }
        return CallerContext.toUni(() -> CallerContext.resume(registry.list(userId)))
                .map(sessions -> sessions.stream()
                        .sorted(Comparator.comparing(SfSessionInfo::createdAt).reversed())
                        .toList());
    }

    @Override
    public Uni<Void> revoke(String userId, String sessionId) {
        if (!canExist(USER_ID, userId) || !canExist(SESSION_ID, sessionId)) {
            return Uni.createFrom().voidItem();
        }
        return CallerContext.toUni(() -> CallerContext.resume(registry.remove(userId, sessionId)))
                .invoke(() -> revocations.fire(new SessionsRevoked(userId, sessionId)));
    }

    @Override
    public Uni<Void> revokeAll(String userId) {
        if (!canExist(USER_ID, userId)) {
            return Uni.createFrom().voidItem();
        }
        return CallerContext.toUni(() -> CallerContext.resume(registry.removeAll(userId)))
                .invoke(() -> revocations.fire(new SessionsRevoked(userId, null)));
    }

    /** Ids come from forms. One that no session can have must not fill the memory store, or look like an outage. */
    private static boolean canExist(Pattern form, String id) {
        return form.matcher(Objects.requireNonNull(id, "The id is null")).matches();
    }
}
