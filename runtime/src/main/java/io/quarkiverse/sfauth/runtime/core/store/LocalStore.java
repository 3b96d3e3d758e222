package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfSessionInfo;
import io.quarkiverse.sfauth.SfSessionStore;

/** A store in this process. It answers at once, so its look-ups need neither the near cache nor a deadline. */
public interface LocalStore extends SfSessionStore {

    /** Differs from that of any other process, before or after a restart. */
    String id();

    /** {@link #isAlive} for an unexpired session, without the {@code Uni}. */
    boolean admit(SfSessionInfo session);
}
