package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkiverse.sfauth.SfUser;
import io.quarkus.runtime.BlockingOperationControl;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Finds the user of the current request or WebSocket callback, without blocking the event loop. */
@Singleton
public final class CurrentUser {
    private final CurrentIdentityAssociation association;
    private final IdentityUsers users;
    private final boolean proactive;

    CurrentUser(CurrentIdentityAssociation association, IdentityUsers users, VertxHttpBuildTimeConfig http) {

        this.association = association;
        this.users = users;
        this.proactive = http.auth().proactive();
    }

    @Produces
    @RequestScoped
    @Named("sfUser")
    SfUser require() {
        SfUser user = find();
        if (user == null) {
            throw NotSignedIn.exception();
        }
        return user;
    }

    public @Nullable SfUser find() {
        SecurityIdentity identity = identity();
        return identity == null ? null : users.userOf(identity);
    }

    /** The event loop cannot wait. An identity of ours is ready by now, so null stands for one that is not ours. */
    public @Nullable SecurityIdentity identity() {
        if (proactive || BlockingOperationControl.isBlockingAllowed()) {
            return association.getIdentity();
        }
        CompletableFuture<SecurityIdentity> identity =
                association.getDeferredIdentity().subscribeAsCompletionStage();
        return identity.isDone() && !identity.isCompletedExceptionally() ? identity.join() : null;
    }
}
