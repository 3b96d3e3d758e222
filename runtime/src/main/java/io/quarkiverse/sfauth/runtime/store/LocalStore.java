package io.quarkiverse.sfauth.runtime.store;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;

/** A store in this process. It answers at once, so its look-ups need neither the near cache nor a deadline. */
public interface LocalStore extends SfSessionStore {

    /** {@link #isAlive} for an unexpired session, without the {@code Uni}. */
    boolean admit(SfSessionInfo session);

    /** A quick yes for most of the sessions that {@link #admit} would admit. A no means nothing. */
    boolean isIndexed(String userId, String sessionId);
}
