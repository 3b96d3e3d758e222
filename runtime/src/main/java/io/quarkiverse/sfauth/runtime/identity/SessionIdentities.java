package io.quarkiverse.sfauth.runtime.identity;

import io.quarkiverse.sfauth.runtime.session.CallerContext;
import io.quarkiverse.sfauth.runtime.session.Session;
import io.quarkiverse.sfauth.runtime.session.Visit;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Gets a session's identity from the identity provider manager, so that augmentors apply. */
@Singleton
public final class SessionIdentities {
    private static final String PREPARED = SessionIdentities.class.getName();

    private final IdentityProviderManager manager;
    private final boolean proactive;

    SessionIdentities(IdentityProviderManager manager, VertxHttpBuildTimeConfig http) {
        this.manager = manager;
        this.proactive = http.auth().proactive();
    }

    public static Uni<SecurityIdentity> of(RoutingContext context, Session session, IdentityProviderManager manager) {
        Uni<SecurityIdentity> prepared = context.get(PREPARED);
        return prepared != null
                ? prepared
                : manager.authenticate(
                        HttpSecurityUtils.setRoutingContextAttribute(new SessionRequest(session), context));
    }

    /**
     * With lazy authentication, code on the event loop may ask for {@code SfUser} and cannot wait for an augmentor. So the
     * identity is made first, though whether the request uses it, or hears of its failure, is still up to Quarkus.
     */
    public Future<Void> prepare(RoutingContext context, Visit visit, Future<Void> restored) {
        return proactive
                ? restored
                : restored.compose(done -> {
                    Session session = visit.session();
                    if (session == null) {
                        return restored;
                    }
                    return CallerContext.resume(of(context, session, manager).subscribeAsCompletionStage())
                            .transform(made -> {
                                context.put(
                                        PREPARED,
                                        made.succeeded()
                                                ? Uni.createFrom().item(made.result())
                                                : Uni.createFrom().failure(made.cause()));
                                return restored;
                            });
                });
    }
}
