package io.quarkiverse.sfauth;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * Lists and ends any user's sessions. It checks no rights: the caller decides who may manage whom.
 *
 * <p>A failure means that the store is down. Left alone in a REST endpoint, it becomes a 503.
 */
public interface SfSessionManager {
    /** The user's live sessions, newest first. */
    Uni<List<SfSessionInfo>> list(String userId);

    /** Ends one session. Nothing happens if it is unknown or belongs to another user. */
    Uni<Void> revoke(String userId, String sessionId);

    /** Ends all of the user's sessions but one. API tokens stay. */
    Uni<Void> revokeOthers(String userId, String keptSessionId);

    /** Removes all that is kept about the user: sessions, server data, API tokens, cached roles and second factors. After a failure, call it again. */
    Uni<Void> erase(String userId);

    /** Ends all of the user's sessions and API tokens. The user can sign in again at once. */
    Uni<Void> revokeAll(String userId);

    /**
     * Has the {@link SfRoleResolver} asked again at the user's next request. Call it after the change is committed. Other nodes follow within {@code store.cache-ttl}.
     */
    void refresh(String userId);

    /** Everyone's live sessions, in no order, read from the store as they are asked for. It is no snapshot: while sessions come and go, one may be missing or appear twice. */
    Multi<SfSessionInfo> all();

    /** How many {@link #all()} would give. It takes as long. */
    Uni<Long> count();

    /** Ends all sessions and API tokens, the caller's too. Users can sign in again at once. After a failure some may be left, so call it again. */
    Uni<Void> revokeEveryone();
}
