package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStateStore;
import io.quarkiverse.sfauth.SfSessionStateStore.State;
import io.quarkiverse.sfauth.SfSessionStore;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** A store in this process. It answers at once, so its look-ups need neither the near cache nor a deadline. */
public interface LocalStore extends SfSessionStore, SfSessionStateStore {

    /** Differs from that of any other process, before or after a restart. */
    String id();

    /** {@link #find} for an unexpired session, without the {@code Uni}. */
    Optional<State> stateOf(SfSessionInfo session);

    /** One that found no room in the list works, but has nowhere to keep a generation. */
    boolean isListed(SfSessionInfo session);

    /** Also those that are not listed. */
    Uni<Void> removeOthers(String userId, String keptSessionId);
}
