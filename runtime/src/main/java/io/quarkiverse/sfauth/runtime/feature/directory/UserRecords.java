package io.quarkiverse.sfauth.runtime.feature.directory;

import io.vertx.core.Future;

/** A bean of this type keeps something about users that outlives their sessions, and that {@code erase} must reach. */
public interface UserRecords {

    Future<Void> erase(String userId);
}
