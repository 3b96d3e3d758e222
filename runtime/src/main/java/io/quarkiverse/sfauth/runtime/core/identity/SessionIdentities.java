package io.quarkiverse.sfauth.runtime.core.identity;

import io.quarkiverse.sfauth.runtime.core.config.AccessSettings;
import io.quarkiverse.sfauth.runtime.core.config.Settings;
import io.quarkiverse.sfauth.runtime.core.session.CallerContext;
import io.quarkiverse.sfauth.runtime.core.session.GateResult;
import io.quarkiverse.sfauth.runtime.core.session.Session;
import io.quarkiverse.sfauth.runtime.core.session.SessionUser;
import io.quarkus.security.AuthenticationException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.Map;

/** Gives a user an identity, with the roles that the settings and the gates name today and whatever augmentors add. */
@Singleton
public final class SessionIdentities {
    public static final String EXPIRE_TIME = "quarkus.identity.expire-time";

    private static final String PREPARED = SessionIdentities.class.getName();

    private final IdentityProviderManager manager;
    private final AccessSettings access;

    private final boolean hasAugmentors;
    private final boolean preparesAhead;

    SessionIdentities(
            IdentityProviderManager manager,
            Instance<SecurityIdentityAugmentor> augmentors,
            Settings settings,
            VertxHttpBuildTimeConfig http) {
        this.manager = manager;
        this.access = settings.access();

        this.hasAugmentors = !augmentors.isUnsatisfied();
        this.preparesAhead = hasAugmentors && !http.auth().proactive();
    }

    /** Whether {@link #prepare} has anything to do. */
    public boolean preparesAhead() {
        return preparesAhead;
    }

    public Uni<SecurityIdentity> augmented(RoutingContext context, SecurityIdentity identity) {
        // With no augmentor the manager would only hand the identity back, for as much CPU as the cookie's decryption
        // takes.
        if (!hasAugmentors) {
            return Uni.createFrom().item(identity);
        }
        Uni<SecurityIdentity> prepared = preparesAhead ? context.get(PREPARED) : null;
        return prepared != null
                ? prepared
                : manager.authenticate(
                                HttpSecurityUtils.setRoutingContextAttribute(new SessionRequest(identity), context))
                        .invoke(augmented -> IdentityUsers.requireSameUser(identity, augmented));
    }

    /**
     * With lazy authentication, code on the event loop may ask for {@code SfUser} and cannot wait for an augmentor. So
     * the identity is made first, though whether the request uses it, or hears of its failure, is still up to Quarkus.
     */
    public Future<Void> prepare(RoutingContext context, SecurityIdentity identity) {
        if (!preparesAhead) {
            return Future.succeededFuture();
        }
        return CallerContext.resume(augmented(context, identity).subscribeAsCompletionStage())
                .transform(made -> {
                    // Any other failure may only mean that the augmentor needs the request scope, so
                    // Quarkus gets to try again.
                    if (made.succeeded()) {
                        context.put(PREPARED, Uni.createFrom().item(made.result()));
                    } else if (made.cause() instanceof AuthenticationException
                            || made.cause() instanceof SecurityException) {
                        context.put(PREPARED, Uni.createFrom().failure(made.cause()));
                    }
                    return Future.succeededFuture();
                });
    }

    public SecurityIdentity unaugmented(Session session, GateResult gateResult, IdentityWatch watch) {

        // The absolute end, because a WebSocket is closed at this time and can never be renewed.
        return ofUser(session.user(), gateResult, session.life().endsAt() / 1000, watch);
    }

    public SecurityIdentity ofUser(SessionUser user, GateResult gateResult, long endSeconds, IdentityWatch watch) {
        GateResult.Continue configured = new GateResult.Continue(access.rolesOf(user.userId()), Map.of());
        return new SessionIdentity(
                user,
                gateResult instanceof GateResult.Continue more ? configured.plus(more) : configured,
                endSeconds,
                watch);
    }
}
