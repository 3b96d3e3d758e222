package io.quarkiverse.sfauth.runtime.core.store;

import io.quarkiverse.sfauth.SfSessionStore;

/** Opens the Redis or JDBC store. There is such a bean only in an app that was built with one. */
public interface SharedStore {
    SfSessionStore open();
}
