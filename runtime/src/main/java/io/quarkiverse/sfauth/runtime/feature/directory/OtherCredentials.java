package io.quarkiverse.sfauth.runtime.feature.directory;

import io.vertx.core.Future;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A bean of this type holds something else that acts as a user, and so must end with all of the user's sessions. */
public interface OtherCredentials {

    /** Ends the user's, or with null everyone's. */
    Future<Void> endWithSessions(@Nullable String userId);

    /** Leaves the mark where other nodes meet it when they look the user's credentials up. */
    default CompletableFuture<Void> markRefreshed(String userId, long mark) {
        return CompletableFuture.completedFuture(null);
    }
}
