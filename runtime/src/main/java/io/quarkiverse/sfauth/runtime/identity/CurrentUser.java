package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.SfUser;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.quarkus.runtime.BlockingOperationControl;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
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
    private final CurrentVertxRequest request;
    private final IdentityUsers users;
    private final boolean proactive;

    CurrentUser(
            CurrentIdentityAssociation association,
            CurrentVertxRequest request,
            IdentityUsers users,
            VertxHttpBuildTimeConfig http) {
        this.association = association;
        this.request = request;
        this.users = users;
        this.proactive = http.auth().proactive();
    }

    @Produces
    @RequestScoped
    @Named("sfUser")
    SfUser require() {
        SfUser user = find();
        if (user == null) {
            throw new NotSignedInException();
        }
        return user;
    }

    public @Nullable SfUser find() {
        if (proactive || BlockingOperationControl.isBlockingAllowed()) {
            return users.userOf(association.getIdentity());
        }
        CompletableFuture<SecurityIdentity> identity =
                association.getDeferredIdentity().subscribeAsCompletionStage();
        if (identity.isDone()) {
            return identity.isCompletedExceptionally() ? null : users.userOf(identity.join());
        }
        // An augmentor is still at work, and the event loop cannot wait. The session is the identity that it was given.
        RoutingContext context = request.getCurrent();
        Visit visit = context == null || context.request().headers().contains(HttpHeaders.AUTHORIZATION)
                ? null
                : Visit.of(context);
        Session session = visit == null ? null : visit.session();
        return session == null ? null : session.user();
    }
}
